import { BaseSequencer } from 'vitest/node';

/** Each takes many times as long as most. The longest come first. */
const LONG_FILES = [
  'services/install',
  'services/vercel',
  'services/node-versions',
  'services/elasticsearch',
  'services/faults',
  'permissions/operations',
  'permissions/routes',
  'operations/system',
  'styles/style',
];

function rank({ moduleId }) {
  const index = LONG_FILES.findIndex((name) => moduleId.endsWith(`/${name}.test.ts`));
  return index < 0 ? LONG_FILES.length : index;
}

/** In a fresh clone Vitest goes by size, so a short file of long tests would begin last, and leave a core idle. */
export class LongestFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    return sorted.toSorted((a, b) => rank(a) - rank(b));
  }
}
