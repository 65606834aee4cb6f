import { existsSync } from 'node:fs';
import { Option } from 'commander';
import { describeLine, importPath, MEMBER_RULES, refusalOf, type Report } from '@/lib/administration/transfer';
import { conflict, groupBy, readSettings, SYSTEM } from '@/lib/base/platform';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { run } from '@/lib/entry/portal';
import { commandFailed } from './command-failed';
import { withProgressBar } from './progress-bar';
import { simulationNote } from './simulation-note';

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
  new Option('--template-id <id>', 'a template that is here, to take the place of those that are not'),
  new Option('--host <name>', 'the host that the imported website answers, such as www.example.org'),
  new Option('--skip <ids...>', 'channels, pages and service instances to leave as they are'),
  new Option('--uploads <folder>', 'WordPress’s wp-content/uploads, for its media'),
].map((option) => option.helpGroup('For a .lec, a structure folder or a WordPress export:'));

function describeLines(lines: Report['lines']): string[] {
  const groups = groupBy(lines, ({ action, kind }) => action + kind);
  const shown = [...groups.values()].flatMap((group) => {
    const addsItems = group[0]?.kind === 'item' && group[0].action === 'add';
    return addsItems ? group.slice(0, SHOWN_ITEMS) : group;
  });
  return shown.flatMap((line) => {
    const fields = (line.fields ?? []).map(
      ({ field, before, after }) => `    ${field}: ${JSON.stringify(before)} → ${JSON.stringify(after)}`,
    );
    return [describeLine(line), ...fields];
  });
}

function describeTotals(counts: Report['counts']): string[] {
  const elementCounts = counts.filter(({ action }) => action !== 'note');
  return [...groupBy(elementCounts, ({ action }) => action)].map(([action, group]) => {
    // `serviceInstance` becomes "service instance".
    const amounts = group.map(({ kind, count }) => `${count} ${kind.replace('I', ' i')}`);
    return `${action}: ${amounts.join(', ')}`;
  });
}

function describeReport({ lines, counts }: Report): string {
  // The refusal lists the errors, but not their fields.
  const shown = lines.filter(({ isError, fields }) => !isError || fields);
  const output = [...describeLines(shown), '', ...describeTotals(counts)];
  // Names come from a file, so their control characters must not reach the terminal.
  return output.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n');
}

/** An import that changes nothing leaves the one before it to be undone. */
function describeOutcome({ counts }: Report): string {
  const hasChanges = counts.some(({ action }) => ['add', 'change', 'remove'].includes(action));
  return hasChanges ? 'Imported. "portico undo" takes it back.' : 'There was nothing to change.';
}

export async function importSite(
  shutdown: Shutdown,
  path: string,
  { newIds, ...options }: { newIds?: boolean; simulate?: boolean; uploads?: string },
): Promise<void> {
  for (const requiredPath of [path, options.uploads]) {
    if (requiredPath && !existsSync(requiredPath)) {
      throw commandFailed(`${requiredPath} cannot be read. There is no such file or folder.`);
    }
  }
  await openPortal(readSettings(), shutdown);
  const report = await withProgressBar(options.simulate ? 'Planning' : 'Importing', shutdown, (progress) =>
    run(importPath, { ...options, path, preserveIds: !newIds }, { actor: SYSTEM, progress }),
  );
  console.log(describeReport(report));
  if (report.errors > 0) throw conflict(refusalOf(report));
  console.log(options.simulate ? simulationNote(report) : describeOutcome(report));
}
