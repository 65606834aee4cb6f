import { existsSync } from 'node:fs';
import { Option } from 'commander';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { englishOnly } from '@/lib/base/language';
import { conflict, groupBy, PorticoError, readSettings, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { describeLine, importPath, MEMBER_RULES, refusalOf, type Report } from '@/lib/administration/transfer';
import { withProgressBar } from './progress-bar';

const SHOWN_ITEMS = 20;

export const SITE_OPTIONS = [
  new Option(
    '--action <action>',
    'add the channel, update it, or only its content (default: update if it is here)',
  ).choices(['child', 'update', 'content']),
  new Option('--new-ids', 'make a copy that can stand beside its original'),
  new Option('--no-content', 'import the structure alone'),
  new Option('--styles <choice>', 'for a style that differs here (default: abort)').choices([
    'abort',
    'update',
    'keep',
  ]),
  new Option('--new-members <rule>', 'whom new groups and access lists take (default: all)').choices(MEMBER_RULES),
  new Option('--existing-members <rule>', 'who is replaced in those that exist (default: all)').choices(MEMBER_RULES),
  new Option('--allow-missing', 'keep what needs a service, style or the like that is not here, as a placeholder'),
  new Option('--skip <ids...>', 'channels, pages and service instances to leave as they are'),
  new Option('--uploads <folder>', 'WordPress’s wp-content/uploads, for its media'),
].map((option) => option.helpGroup('For a .lec, a structure folder or a WordPress export:'));

function describeReport({ lines, counts }: Report): string[] {
  const listed = [...groupBy(lines, ({ action, kind }) => action + kind).values()].flatMap((own) =>
    own[0]?.kind === 'item' && own[0].action === 'add' ? own.slice(0, SHOWN_ITEMS) : own,
  );
  const fieldsOf = ({ fields = [] }: Report['lines'][number]): string[] =>
    fields.map(({ field, before, after }) => `    ${field}: ${JSON.stringify(before)} → ${JSON.stringify(after)}`);
  const totals = [...groupBy(counts, ({ action }) => action)].flatMap(([action, own]) =>
    action === 'note'
      ? []
      : `${action}: ${own.map(({ kind, count }) => `${count} ${kind.replace('I', ' i')}`).join(', ')}`,
  );
  // Names come from a file, and must not drive the terminal.
  return [...listed.flatMap((line) => [describeLine(line), ...fieldsOf(line)]), '', ...totals].map((line) =>
    line.replace(/\p{Cc}/gu, ' '),
  );
}

export async function importSite(
  shutdown: Shutdown,
  path: string,
  { newIds, ...options }: { newIds?: boolean; simulate?: boolean; uploads?: string },
): Promise<void> {
  for (const given of [path, options.uploads])
    if (given && !existsSync(given))
      throw new PorticoError(
        400,
        englishOnly('command_failed', `${given} cannot be read. There is no such file or folder.`),
      );
  await openPortal(readSettings(), shutdown);
  const report = await withProgressBar(options.simulate ? 'Planning' : 'Importing', shutdown, (progress) =>
    run(importPath, { ...options, path, preserveIds: !newIds }, { actor: SYSTEM, progress }),
  );
  console.log(
    describeReport({ ...report, lines: report.lines.filter(({ isError, fields }) => !isError || fields) }).join('\n'),
  );
  if (report.errors > 0) throw conflict(englishOnly('command_failed', refusalOf(report)));
  console.log(
    options.simulate ? 'This was a simulation. Nothing was written.' : 'Imported. "portico undo" takes it back.',
  );
}
