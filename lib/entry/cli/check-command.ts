import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Command } from 'commander';
import { readService, readTheme, readWorkflows, type Problem } from '@/lib/definitions/catalog';
import { FileTree } from '@/lib/base/files';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, isPorticoError, PorticoError } from '@/lib/base/platform';
import { compileStyle } from '@/lib/rendering/styles';

export function checkCommand(): Command {
  return new Command('check')
    .description(
      'validate a service, theme or workflow folder, and name the file and line of each part that cannot run',
    )
    .argument('<folder>')
    .action(async (folder: string) => {
      const problems = await checkFolder(folder);
      for (const { severity, message } of problems)
        console.log(join(folder, '/') + message.replace(/:\d+: /, `$&${severity}: `));
      const count = (severity: Problem['severity']): string => {
        const total = problems.filter((problem) => problem.severity === severity).length;
        return `${total} ${severity}${total === 1 ? '' : 's'}`;
      };
      if (problems.some(({ severity }) => severity === 'error'))
        throw new PorticoError(400, englishOnly('command_failed', `${folder} cannot run: ${count('error')}.`));
      console.log(
        `${folder} can run${problems.some(({ severity }) => severity === 'warning') ? `, with ${count('warning')}` : ''}.`,
      );
    });
}

export async function checkFolder(path: string): Promise<Problem[]> {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new PorticoError(
      400,
      englishOnly('command_failed', `${path} is not a folder. Name the folder that holds the definition.`),
    );
  const folder = new FileTree(resolve(path));
  const id = basename(folder.base).replace(/[^\w.-]/g, '_');
  if (await folder.read('themedefinition.xml')) return (await readTheme(folder, id)).report.problems;
  const ofWorkflows =
    (await folder.read('workflowdefinition.xml')) && (await readWorkflows(folder, id)).report.problems;
  if (ofWorkflows && !(await folder.read('servicedefinition.xml'))) return ofWorkflows;
  const { definition, report } = await readService(folder, id);
  for (const { severity, message } of ofWorkflows ?? []) report.add(severity, message);
  for (const style of new Set(
    definition?.interfaces.flatMap(({ styles }) => styles.flatMap((each) => each.path ?? [])),
  )) {
    await compileStyle(definition?.files ?? new Map<string, Buffer>(), style).catch((error: unknown) =>
      report.add(isPorticoError(error) && error.statusCode === 422 ? 'warning' : 'error', errorMessage(error)),
    );
  }
  return report.problems.sort((a, b) => a.message.localeCompare(b.message, 'en', { numeric: true }));
}
