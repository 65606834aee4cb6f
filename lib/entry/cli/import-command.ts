import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { englishOnly } from '@/lib/base/language';
import { log, PorticoError, readSettings, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { importContents, simulateImport, type ImportReport } from '@/lib/administration/transfer';
import { importSite, SITE_OPTIONS } from './import-site';
import { withProgressBar } from './progress-bar';
import { readGivenFile } from './read-given-file';

interface ImportOptions {
  into?: string;
  map?: { column: string; field: string }[];
  publish?: boolean;
  simulate?: boolean;
}

const FORMATS: Record<string, 'csv' | 'jsonl'> = {
  '.csv': 'csv',
  '.tsv': 'csv',
  '.txt': 'csv',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
  '.json': 'jsonl',
};

const TABLE_OPTIONS = [
  new Option('--map <column=field>', 'fill a field from a column of another name; may be repeated').argParser(
    addMapping,
  ),
  new Option('--publish', 'publish the items, instead of saving drafts'),
  new Option('--locale <locale>', 'the locale of rows that name none (default: the website’s first)'),
  new Option('--encoding <name>', 'for a file that is not UTF-8, UTF-16 or Windows-1252'),
  new Option('--date-order <order>', 'how to read 01/02/2030').choices(['dmy', 'mdy']),
  new Option('--decimal <mark>', 'how to read 1,234').choices(['point', 'comma']),
  new Option('--time-zone <zone>', 'the zone of times without an offset (default: the website’s)'),
].map((option) => option.helpGroup('For CSV and JSON Lines:'));

export function importCommand(shutdown: Shutdown): Command {
  const command = new Command('import')
    .description('import CSV, JSON Lines, a .lec, a structure folder or a WordPress export: all of it or nothing')
    .argument('[file]', 'by default, PORTICO_STRUCTURE_FOLDER')
    .option(
      '--into <target>',
      'a service instance for rows, and otherwise a channel: its id, or its name if no other has it',
    )
    .option('--simulate', 'check the file and print the plan, without importing')
    .action(async (given: string | undefined, options: ImportOptions) => {
      const file = given ?? readSettings().structureFolder;
      log('warn');
      const isFolder = !given || statSync(file, { throwIfNoEntry: false })?.isDirectory();
      await (isFolder || /\.(lec|xml|wxr)$/i.test(file) ? importSite : importTable)(shutdown, file, options);
    });
  for (const option of [...TABLE_OPTIONS, ...SITE_OPTIONS]) command.addOption(option);
  return command;
}

async function importTable(
  shutdown: Shutdown,
  file: string,
  { into, simulate = false, ...options }: ImportOptions,
): Promise<void> {
  const bytes = await readGivenFile(file);
  const format = FORMATS[extname(file).toLowerCase()];
  if (!format)
    throw new PorticoError(
      400,
      englishOnly(
        'command_failed',
        `${file} must end in ${Object.keys(FORMATS).join(', ')}, .lec or .xml, which tells its format.`,
      ),
    );
  if (into === undefined)
    throw new PorticoError(400, englishOnly('command_failed', 'Name the service instance for its rows with --into.'));
  await openPortal(readSettings(), shutdown);
  const report = await withProgressBar('Importing', shutdown, (progress) =>
    run(simulate ? simulateImport : importContents, { ...options, into, bytes, format }, { actor: SYSTEM, progress }),
  );
  console.log(describe(report, simulate, options.publish ?? false));
}

function addMapping(text: string, earlier: ImportOptions['map'] = []): ImportOptions['map'] {
  const [, column, field] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!column || !field) throw new InvalidArgumentError('Write it as column=field.');
  return [...earlier, { column, field }];
}

const MAX_TITLES = 10;

function describe(report: ImportReport, simulated: boolean, published: boolean): string {
  const { instanceName, encoding, mapped, ignored, added, updated, unchanged, released } = report;
  const titles = released.slice(0, MAX_TITLES).map((title) => JSON.stringify(title));
  const counts = simulated ? `${added} to add, ${updated} to update` : `${added} added, ${updated} updated`;
  const hasIds = mapped.some(({ field }) => field === 'id');
  const state = published ? '; published' : '; as drafts';
  return [
    encoding !== 'utf-8' && `Read as ${encoding}.`,
    `Columns: ${mapped.map(({ column, field }) => (column === field ? field : `${column} → ${field}`)).join(', ')}`,
    ignored.length > 0 && `Ignored, because they name no field: ${ignored.join(', ')}`,
    `${instanceName}: ${counts}, ${unchanged} unchanged${added + updated > 0 ? state : ''}.`,
    released.length > 0 &&
      `Not published until now (${released.length}): ${titles.join(', ')}${released.length > MAX_TITLES ? ', …' : ''}`,
    !hasIds &&
      added > 0 &&
      'No column is an id, so importing again would add these again. To update instead, use --map COLUMN=id.',
    simulated && 'This was a simulation. Nothing was written.',
  ]
    .filter(Boolean)
    .join('\n');
}
