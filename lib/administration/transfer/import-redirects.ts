import { z } from 'zod';
import { joined, type Message, message } from '@/lib/base/language';
import {
  type Context,
  defineOperation,
  fileBodySchema,
  idSchema,
  isPorticoError,
  PorticoError,
  readWhole,
} from '@/lib/base/platform';
import { rootOfWebsite } from '@/lib/model/structure';
import { createRedirect, decodePath, deleteRedirect, findPath, pathKey } from '@/lib/model/urls';
import { encodingInput } from './decode-text';
import { openTable, type TableFile } from './table/open-table';

const MAX_FILE_MIB = 10;
const MAX_ROWS = 10_000;
const SHOWN_PROBLEMS = 20;

const FROM = /^\s*(from|source|old|origin|origem|de)([ _-]?(url|path))?\s*$/i;
const TO = /^\s*(to|target|new|destination|destino|para)([ _-]?(url|path))?\s*$/i;
const isAddress = (cell: string): boolean => /^\s*(\/|https?:\/\/)/i.test(cell);

interface Row {
  number: number;
  from: string;
  to: string;
}

/** Without a header, the first two columns are the paths. */
function readRows(file: TableFile): Row[] {
  const table = file.read((name) => FROM.test(name) || TO.test(name));
  const hasNoHeader = table.columns.length > 1 && table.columns.slice(0, 2).every(isAddress);
  const { columns, rows } = hasNoHeader ? file.read((cell) => table.columns.includes(cell.trim())) : table;
  const from = hasNoHeader ? 0 : columns.findIndex((name) => FROM.test(name));
  const to = hasNoHeader ? 1 : columns.findIndex((name) => TO.test(name));
  if (from < 0 || to < 0) throw new PorticoError(400, message('redirect_columns_missing'));
  const cell = (cells: unknown[], index: number): string =>
    String((cells[index] as string | number | undefined) ?? '').trim();
  const dataRows = hasNoHeader ? [{ number: 1, cells: columns }, ...rows] : rows;
  return dataRows.map(({ number, cells }) => ({
    number,
    // Exports of other systems hold whole addresses.
    from: cell(cells, from).replace(/^https?:\/\/[^/]+\/?/i, '/'),
    to: cell(cells, to),
  }));
}

async function saveRedirect(
  context: Context,
  websiteId: string,
  { from, to }: Row,
): Promise<'added' | 'changed' | 'unchanged'> {
  const existing = await findPath(context.db, websiteId, decodePath(from));
  if (existing?.target) {
    if (existing.target === to) return 'unchanged';
    await context.run(deleteRedirect, { id: existing.resourceId });
  }
  await context.run(createRedirect, { websiteId, from, to });
  return existing?.target ? 'changed' : 'added';
}

export const importRedirects = defineOperation({
  name: 'redirects:import',
  summary: 'Add or change redirects from a CSV or Excel file with the columns `from` and `to`: all of them, or none',
  permission: 'MANAGE_CHANNEL',
  on: rootOfWebsite,
  kind: 'write',
  route: { method: 'POST', path: '/websites/{websiteId}/redirects/import', takesFile: true },
  input: z.object({ websiteId: idSchema, encoding: encodingInput, body: fileBodySchema }),
  output: z.object({ added: z.int(), changed: z.int(), unchanged: z.int() }),
  async prepare(_context, { encoding, body }) {
    const bytes = await readWhole(body, MAX_FILE_MIB);
    const rows = readRows(await openTable(bytes, encoding, MAX_ROWS));
    if (rows.length > MAX_ROWS) throw new PorticoError(413, message('too_many_rows', { max: MAX_ROWS }));
    return rows;
  },
  async foresee({ db }, { websiteId }, rows) {
    const redirects = await db.webPath.findMany({ where: { websiteId, type: 'redirect' } });
    const targets = new Map(redirects.map(({ key, target }) => [key, target]));
    const lines = rows.flatMap(({ from, to }) => {
      const former = targets.get(pathKey(websiteId, decodePath(from)));
      return former && former !== to ? { text: message('redirect_changes', { from, to, former }) } : [];
    });
    return [{ summary: message('redirects_change', { count: lines.length }), lines }];
  },
  async handler(context, { websiteId }, rows) {
    const counts = { added: 0, changed: 0, unchanged: 0 };
    const problems: Message[] = [];
    const seen = new Map<string, Row>();
    for (const row of rows) {
      const { number, from, to } = row;
      const key = pathKey(websiteId, decodePath(from));
      const earlier = seen.get(key) ?? row;
      seen.set(key, earlier);
      try {
        if (earlier.to !== to) throw new PorticoError(400, message('redirect_repeated', { row: earlier.number, from }));
        const outcome = await saveRedirect(context, websiteId, row);
        counts[outcome]++;
      } catch (error) {
        if (!isPorticoError(error)) throw error;
        problems.push(message('in_row', { row: number, problem: error.reason }));
        if (problems.length === SHOWN_PROBLEMS) break;
      }
    }
    if (problems.length > 0) {
      throw new PorticoError(400, message('nothing_imported', { problems: joined(problems, '\n') }));
    }
    return counts;
  },
});
