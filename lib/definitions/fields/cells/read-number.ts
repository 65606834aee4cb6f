import { message } from '@/lib/base/language';
import { unreadableCell } from './cell-text';

export type DecimalMark = 'point' | 'comma';

/** Digits in groups of three, or in the Indian way, or ungrouped. */
const SPELLING: Record<DecimalMark, RegExp> = {
  point:
    /^[+-]?(?=\.?\d)([1-9]\d{0,2}(?:(?:,\d{2})*,\d{3})(?:,\d{3})*|[1-9]\d{0,2}(?: \d{3})+|\d*)(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(?=,?\d)([1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?: \d{3})+|\d*)(,\d*)?(e[+-]?\d+)?$/i,
};

function parseWithMark(mark: DecimalMark, cell: string): number | undefined {
  const text = cell
    .trim()
    .replace(/[\s'’]/g, ' ')
    .replace('−', '-');
  if (!SPELLING[mark].test(text)) return undefined;
  const value = Number(mark === 'point' ? text.replace(/[, ]/g, '') : text.replace(/[. ]/g, '').replace(',', '.'));
  return Number.isFinite(value) ? value : undefined;
}

/** The mark that the values themselves prove: 12,5 can only have a decimal comma. */
export function decimalMarkOf(cells: string[]): DecimalMark | undefined {
  const proven = new Set<DecimalMark>();
  for (const cell of cells) {
    const point = parseWithMark('point', cell);
    const comma = parseWithMark('comma', cell);
    if ((point === undefined) !== (comma === undefined)) proven.add(point === undefined ? 'comma' : 'point');
  }
  return proven.size === 1 ? [...proven][0] : undefined;
}

export function readNumber(cell: string, mark: DecimalMark | undefined, favoursPoint: boolean): number {
  const marks: DecimalMark[] = mark ? [mark] : ['point', 'comma'];
  const [value, other = value] = marks.flatMap((candidate) => parseWithMark(candidate, cell) ?? []);
  if (value === undefined) throw unreadableCell(message('cell_not_a_number', { text: cell, mark: mark ?? 'any' }));
  if (value === other || (favoursPoint && !cell.includes(','))) return value;
  throw unreadableCell(message('cell_number_ambiguous', { text: cell }));
}
