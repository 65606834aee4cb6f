import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import { ROOT } from './processes';

/** Public data sets that keep their own licences, and so lie beside the checkout and not in it. */
export const OUTSIDE_DATA = process.env.PORTICO_TEST_DATA ?? join(ROOT, '../shared/data');

export function describeOnOutsideData(name, tests) {
  if (existsSync(OUTSIDE_DATA)) return describe(name, tests);
  console.warn(`SKIPPED "${name}": the public data sets are not in ${OUTSIDE_DATA} (PORTICO_TEST_DATA).`);
  return describe.skip(name, tests);
}
