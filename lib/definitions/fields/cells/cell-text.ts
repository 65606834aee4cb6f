import { englishOnly } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';

/** Tables are imported on the command line, whose options the reason may name. */
export function unreadableCell(reason: string): PorticoError {
  return new PorticoError(400, englishOnly('command_failed', reason));
}

/** A cell of JSON Lines may be a number or a list of texts too. */
export function cellText(cell: string | number | boolean | object): string {
  if (typeof cell !== 'object') return String(cell).trim();
  if (Array.isArray(cell) && cell.every((member) => typeof member === 'string')) return cell.join(', ').trim();
  throw unreadableCell('Holds an object, where a single value is expected.');
}
