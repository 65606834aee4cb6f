import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Command } from 'commander';
import { FileTree } from '@/lib/base/files';
import { errorMessage, isPorticoError } from '@/lib/base/platform';
import { controlStyles, type Problem, readService, readTheme, readWorkflows } from '@/lib/definitions/catalog';
import { compileStyle } from '@/lib/rendering/styles';
import { commandFailed } from './command-failed';

export function checkCommand(): Command {
  return new Command('check')
    .description(
      'validate a service, theme or workflow folder, and name the file and line of each part that cannot run',
    )
    .argument('<folder>')
    .action(printProblems);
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

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export async function checkFolder(path: string): Promise<Problem[]> {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw commandFailed(`${path} is not a folder. Name the folder that holds the definition.`);
  }
  const folder = new FileTree(resolve(path));
  const id = basename(folder.base).replace(/[^\w.-]/g, '_');
  if (await folder.read('themedefinition.xml')) {
    const theme = await readTheme(folder, id);
    await compileStyles(theme);
    return theme.report.problems;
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
