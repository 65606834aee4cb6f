import { extname } from 'node:path';
import { SingleBar } from 'cli-progress';
import { Command, InvalidArgumentError, Option } from 'commander';
import { openPortal, type Shutdown } from '@/lib/host';
import { log, PorticoError, readSettings, SYSTEM } from '@/lib/platform';
import { run } from '@/lib/portal';
import { importContents, simulateImport, type ImportReport } from '@/lib/transfer';
import { readGivenFile } from './read-given-file';

interface ImportOptions {
  into: string;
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

export function importCommand(shutdown: Shutdown): Command {
  return new Command('import')
    .description('import a CSV or JSON Lines file into a service instance, all of it or nothing')
    .argument('<file>')
    .requiredOption('--into <instance>', 'the id of a service instance, or its name if no other has it')
    .option('--map <column=field>', 'fill a field from a column of another name; may be repeated', addMapping)
    .option('--publish', 'publish the items, instead of saving drafts')
    .option('--simulate', 'check the file and print the plan, without importing')
    .option('--locale <locale>', 'the locale of rows that name none (default: the website’s first)')
    .option('--encoding <name>', 'for a file that is not UTF-8, UTF-16 or Windows-1252')
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2030').choices(['dmy', 'mdy']))
    .addOption(new Option('--decimal <mark>', 'how to read 1,234').choices(['point', 'comma']))
    .option('--time-zone <zone>', 'the zone of times without an offset (default: the website’s)')
    .action(async (file: string, { simulate = false, ...options }: ImportOptions) => {
      const settings = readSettings();
      log('warn');
      const bytes = await readGivenFile(file);
      const format = FORMATS[extname(file).toLowerCase()];
      if (!format)
        throw new PorticoError(400, `${file} must end in ${Object.keys(FORMATS).join(', ')}, which tells its format.`);
      await openPortal(settings, shutdown);

      const bar = new SingleBar({ format: 'Importing {bar} {value}/{total}', noTTYOutput: true, notTTYSchedule: 5000 });
      const progress = (done: number, total: number): void => {
        // Throwing rolls the import back at once, instead of at its end.
        if (shutdown.hasBegun) throw new PorticoError(500, 'Interrupted.');
        if (done === 0) bar.start(total, 0);
        else bar.update(done);
      };
      const operation = simulate ? simulateImport : importContents;
      const report = await run(operation, { ...options, bytes, format }, { actor: SYSTEM, progress }).finally(() =>
        bar.stop(),
      );
      console.log(describe(report, simulate, options.publish ?? false));
    });
}

function addMapping(text: string, earlier: ImportOptions['map'] = []): ImportOptions['map'] {
  const [, column, field] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!column || !field) throw new InvalidArgumentError('Write it as column=field.');
  return [...earlier, { column, field }];
}

function describe(report: ImportReport, simulated: boolean, published: boolean): string {
  const { instanceName, encoding, mapped, ignored, added, updated, unchanged } = report;
  const counts = simulated ? `${added} to add, ${updated} to update` : `${added} added, ${updated} updated`;
  const hasIds = mapped.some(({ field }) => field === 'id');
  return [
    encoding !== 'utf-8' && `Read as ${encoding}.`,
    `Columns: ${mapped.map(({ column, field }) => (column === field ? field : `${column} → ${field}`)).join(', ')}`,
    ignored.length > 0 && `Ignored, because they name no field: ${ignored.join(', ')}`,
    `${instanceName}: ${counts}, ${unchanged} unchanged${added + updated > 0 ? (published ? '; published' : '; as drafts') : ''}.`,
    !hasIds &&
      added > 0 &&
      'No column is an id, so importing again would add these again. To update instead, use --map COLUMN=id.',
    simulated && 'This was a simulation. Nothing was written.',
  ]
    .filter(Boolean)
    .join('\n');
}
