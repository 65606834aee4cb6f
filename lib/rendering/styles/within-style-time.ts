import { englishOnly } from '@/lib/base/language';
import { withinTimeLimit } from '@/lib/base/platform';

const MAX_SECONDS = 2;

/** For what the server itself does with a style's text, before and after the sandbox runs it. */
export function withinStyleTime<T>(path: string, work: () => T): T {
  const reason = englishOnly('invalid_style', `${path}:1: Reading it takes more than ${MAX_SECONDS} seconds.`);
  return withinTimeLimit(MAX_SECONDS * 1000, reason, work);
}
