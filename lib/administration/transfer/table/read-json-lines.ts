import { englishOnly } from '@/lib/base/language';
import { errorMessage, PorticoError } from '@/lib/base/platform';
import type { Table } from './table';

/** One object a line. A file that holds a single JSON array of objects is read too. */
export function readJsonLines(text: string): Table {
  const isArray = text.trimStart().startsWith('[');
  const unit = isArray ? 'Row' : 'Line';
  const values = isArray
    ? (parseJson(text, 'The file') as unknown[])
    : text.split('\n').map((line, index) => (line.trim() ? parseJson(line.trim(), `Line ${index + 1}`) : undefined));

  const columns = new Map<string, number>();
  const rows = values.flatMap((value, index) => {
    if (value === undefined) return [];
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      throw new PorticoError(400, englishOnly('command_failed', `${unit} ${index + 1} is not a JSON object.`));
    }
    const cells: unknown[] = [];
    for (const [name, cell] of Object.entries(value)) {
      const column = columns.get(name) ?? columns.size;
      columns.set(name, column);
      cells[column] = typeof cell === 'string' ? cell.replace(/\r\n?/g, '\n').normalize('NFC') : cell;
    }
    return { number: index + 1, cells };
  });
  return { columns: [...columns.keys()], rows, unit, favoursDecimalPoint: true };
}

/** An id too long for a double would be rounded, and might then equal another. */
const quoteLongIntegers = (json: string): string =>
  /\d{16}/.test(json)
    ? json.replace(/"(?:[^"\\]|\\.)*"|-?[\d.eE+-]+/g, (token) => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token))
    : json;

function parseJson(json: string, place: string): unknown {
  try {
    return JSON.parse(quoteLongIntegers(json));
  } catch (error) {
    throw new PorticoError(400, englishOnly('command_failed', `${place} is not valid JSON: ${errorMessage(error)}`));
  }
}
