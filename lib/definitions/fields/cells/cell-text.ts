import { type Message, message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';

export function unreadableCell(reason: Message): PorticoError {
  return new PorticoError(400, reason);
}

/** A cell of JSON Lines may be a number or a list of texts too. */
export function cellText(cell: string | number | boolean | object): string {
  if (typeof cell !== 'object') return String(cell).trim();
  if (Array.isArray(cell) && cell.every((member) => typeof member === 'string')) return cell.join(', ').trim();
  throw unreadableCell(message('cell_is_object'));
}
