import { message } from '@/lib/base/language';
import { withinTimeLimit } from '@/lib/base/platform';
import type { Check } from '@/lib/definitions/rules';

const MAX_PATTERN_MS = 250;

/** Runs checks, among which may be a service's own pattern. One such as `(a+)+` takes years over a line that nearly fits. */
export function withinPatternLimit<T>(checks: Check[], run: () => T): T {
  const check = checks.find((each) => each.kind === 'pattern');
  if (!check) return run();
  return withinTimeLimit(MAX_PATTERN_MS, message('pattern_too_slow', { pattern: check.pattern }), run);
}
