import { statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { importContents, type ImportReport, simulateImport } from '@/lib/administration/transfer';
import { formatMessage } from '@/lib/base/language';
import { database, log, readSettings, SYSTEM } from '@/lib/base/platform';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { run } from '@/lib/entry/portal';
import { vacuumValueIndex } from '@/lib/model/content';
import { commandFailed } from './command-failed';
import { importSite, SITE_OPTIONS } from './import-site';
import { withProgressBar } from './progress-bar';
import { readGivenFile } from './read-given-file';
import { simulationNote } from './simulation-note';

interface ImportOptions {
  into?: string;
  map?: { column: string; field: string }[];
  publish?: boolean;
  simulate?: boolean;
}

const FORMATS: Record<string, 'csv' | 'xlsx' | 'jsonl'> = {
  '.csv': 'csv',
  '.tsv': 'csv',
  '.txt': 'csv',
  '.xlsx': 'xlsx',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
  '.json': 'jsonl',
};

const TABLE_OPTIONS = [
  new Option('--source <id>', 'a source, or its table (default: the one that the file is named after, or the first)'),
  new Option('--map <column=field>', 'fill a field from a column of another name; may be repeated').argParser(
    addMapping,
  ),
  new Option('--publish', 'publish the items, instead of saving drafts'),
  new Option(
    '--locale <locale>',
    'the locale of rows that name none (default: the website’s first), or of an imported website',
  ),
  new Option('--encoding <name>', 'for a file that is not UTF-8, UTF-16 or Windows-1252, such as windows-1250'),
  new Option('--date-order <order>', 'how to read 01/02/2030').choices(['dmy', 'mdy']),
  new Option('--decimal <mark>', 'how to read 1,234').choices(['point', 'comma']),
  new Option(
    '--time-zone <zone>',
    'the zone of times without an offset (default: the website’s), or of an imported website',
  ),
].map((option) => option.helpGroup('For CSV, Excel and JSON Lines:'));

export function importCommand(shutdown: Shutdown): Command {
  const command = new Command('import')
    .description(
      'import CSV, .xlsx, JSON Lines, a .lec, a structure folder or a WordPress export: all of it or nothing',
    )
    .argument('[file]', 'by default, PORTICO_STRUCTURE_FOLDER')
    .option(
      '--into <target>',
      'a service instance for rows, and otherwise a channel: its id, or its name if no other has it',
    )
    .option('--simulate', 'check the file and print the plan, without importing')
    .option('--plan <fingerprint>', 'import only if the plan is still the one that a simulation printed')
    .action(async (fileArgument: string | undefined, options: ImportOptions) => {
      const file = fileArgument ?? readSettings().structureFolder;
      log('warn');
      const isFolder = !fileArgument || statSync(file, { throwIfNoEntry: false })?.isDirectory();
      const isSite = isFolder || /\.(lec|xml|wxr)$/i.test(file);
      if (isSite) await importSite(shutdown, file, options);
      else await importTable(shutdown, file, options);
      if (!options.simulate) await vacuumValueIndex(database().client);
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
  if (!format) {
    throw commandFailed(
      `${file} must end in ${Object.keys(FORMATS).join(', ')}, .lec or .xml, which tells its format.`,
    );
  }
  if (into === undefined) throw commandFailed('Name the service instance for its rows with --into.');
  await openPortal(readSettings(), shutdown);
  const input = { ...options, into, bytes, format, fileName: basename(file) };
  const report = await withProgressBar('Importing', shutdown, (progress) =>
    run(simulate ? simulateImport : importContents, input, { actor: SYSTEM, progress }),
  );
  console.log(describeReport(report, simulate, options.publish ?? false));
}

function addMapping(text: string, earlier: ImportOptions['map'] = []): ImportOptions['map'] {
  const [, column, field] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!column || !field) throw new InvalidArgumentError('Write it as column=field.');
  return [...earlier, { column, field }];
}

const MAX_TITLES = 10;

function describeReport(report: ImportReport, simulated: boolean, published: boolean): string {
  const { instanceName, encoding, mapped, ignored, added, updated, unchanged, released } = report;
  const lines: string[] = [];
  if (encoding !== 'utf-8') lines.push(`Read as ${encoding}.`);
  const columns = mapped.map(({ column, field }) => (column === field ? field : `${column} → ${field}`));
  lines.push(`Columns: ${columns.join(', ')}`);
  if (ignored.length > 0) lines.push(`Ignored, because they name no field: ${ignored.join(', ')}`);

  const counts = simulated ? `${added} to add, ${updated} to update` : `${added} added, ${updated} updated`;
  const state = published ? '; published' : '; as drafts';
  const hasState = report.isContent && added + updated > 0;
  const name = report.sourceId ? `${instanceName} (${report.sourceId})` : instanceName;
  lines.push(`${name}: ${counts}, ${unchanged} unchanged${hasState ? state : ''}.`);
  if (released.length > 0) {
    const titles = released.slice(0, MAX_TITLES).map((title) => JSON.stringify(title));
    if (released.length > MAX_TITLES) titles.push('…');
    lines.push(`Not published until now (${released.length}): ${titles.join(', ')}`);
  }

  lines.push(...report.notes.map((note) => formatMessage(note)));
  const hasIds = mapped.some(({ field }) => field === 'id' || field === 'contentId');
  if (!hasIds && report.lacksIds && added > 0) {
    lines.push('No column is an id, so importing again would add these again. To update instead, use --map COLUMN=id.');
  }
  if (simulated) lines.push(simulationNote(report));
  return lines.join('\n');
}
