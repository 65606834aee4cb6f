import { englishOnly } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';

/** An error whose text is printed as it is, and ends the command. */
export function commandFailed(text: string, statusCode = 400): PorticoError {
  return new PorticoError(statusCode, englishOnly('command_failed', text));
}
