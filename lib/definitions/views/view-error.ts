import { englishOnly } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';

/** @param place `file:line`, from the view's folder */
export function viewError(place: string, reason: string): PorticoError {
  return new PorticoError(400, englishOnly('invalid_style', `${place}: ${reason}`));
}
