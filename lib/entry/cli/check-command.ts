import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Command } from 'commander';
import { checkProject, isProject } from '@/lib/administration/transfer';
import { FileTree } from '@/lib/base/files';
import { errorMessage, isPorticoError } from '@/lib/base/platform';
import {
  catalogWith,
  controlStyles,
  offerProblems,
  type Problem,
  readService,
  readTheme,
  readWorkflows,
} from '@/lib/definitions/catalog';
import { compileStyle } from '@/lib/rendering/styles';
import { commandFailed } from './command-failed';
import { describeProject, plural } from './describe-project';

export function checkCommand(): Command {
  return new Command('check')
    .description(
      'name each part of a service, theme or workflow that cannot run, or plan the move of a whole LumisXP project',
    )
    .argument('<folder>')
    .option('--json', 'print the report for a program')
    .action(async (folder: string, { json = false }: { json?: boolean }) => {
      requireFolder(folder);
      if (json || (await isProject(resolve(folder)))) await printProject(folder, json);
      else await printProblems(folder);
    });
}

function requireFolder(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
  throw commandFailed(`${path} is not a folder. Name the folder that holds the definition.`);
}

async function printProject(folder: string, asJson: boolean): Promise<void> {
  const report = await checkProject(resolve(folder));
  if (report.parts.length + report.jobs.length === 0) {
    throw commandFailed(`${folder} holds no service, theme, workflow or structure.`);
  }
  console.log(asJson ? JSON.stringify(report, null, 2) : describeProject(folder, report));
  const errors = report.jobs.filter(({ severity }) => severity === 'error').length;
  if (errors > 0) throw commandFailed(`${folder} cannot be moved yet: ${plural(errors, 'error')}.`);
}

async function printProblems(folder: string): Promise<void> {
  const problems = await checkFolder(folder);
  for (const { severity, message } of problems) {
    console.log(join(folder, '/') + message.replace(/:\d+: /, `$&${severity}: `));
  }
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.filter(({ severity }) => severity === 'warning').length;
  if (errors > 0) throw commandFailed(`${folder} cannot run: ${plural(errors, 'error')}.`);
  console.log(warnings > 0 ? `${folder} can run, with ${plural(warnings, 'warning')}.` : `${folder} can run.`);
}

export async function checkFolder(path: string): Promise<Problem[]> {
  requireFolder(path);
  const folder = new FileTree(resolve(path));
  const id = basename(folder.base).replace(/[^\w.-]/g, '_');
  if (await folder.read('themedefinition.xml')) {
    const theme = await readTheme(folder, id);
    const offered = theme.definition?.styles ?? [];
    await compileStyles(
      theme,
      offered.map((style) => style.path),
    );
    if (offered.length === 0) return theme.report.problems;
    // It may style a service that only the portal has.
    const { services } = await catalogWith([]);
    const ofBuiltIn = offered.filter(({ serviceId }) => services.has(serviceId));
    return [...theme.report.problems, ...offerProblems(services, ofBuiltIn)];
  }

  const hasWorkflows = await folder.read('workflowdefinition.xml');
  const workflows = hasWorkflows ? await readWorkflows(folder, id) : undefined;
  if (workflows && !(await folder.read('servicedefinition.xml'))) return workflows.report.problems;

  const { definition, report } = await readService(folder, id);
  for (const { severity, message } of workflows?.report.problems ?? []) report.add(severity, message);
  const stylePaths = definition?.interfaces.flatMap(({ styles, controls }) => [
    ...styles.flatMap((style) => style.path ?? []),
    ...controlStyles(controls),
  ]);
  await compileStyles({ definition, report }, stylePaths);
  return report.problems.sort((a, b) => a.message.localeCompare(b.message, 'en', { numeric: true }));
}

/** Those of its interfaces, and the views of its blocks. */
async function compileStyles(
  { definition, report }: Awaited<ReturnType<typeof readService | typeof readTheme>>,
  interfaceStyles: string[] = [],
): Promise<void> {
  if (!definition) return;
  const views = definition.blocks.flatMap(({ view }) => view ?? []);
  for (const stylePath of new Set([...interfaceStyles, ...views])) {
    try {
      await compileStyle(definition.files, stylePath);
    } catch (error) {
      const severity = isPorticoError(error) && error.statusCode === 422 ? 'warning' : 'error';
      report.add(severity, errorMessage(error));
    }
  }
}
