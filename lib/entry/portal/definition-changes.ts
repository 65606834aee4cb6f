import { z } from 'zod';
import { type Db, defineOperation, readState, writeState } from '@/lib/base/platform';

const STORED_VERSIONS = 'definitionVersions';

const versions = z.record(z.string(), z.string());

async function readStoredVersions(db: Db): Promise<z.infer<typeof versions>> {
  const stored = await readState(db, STORED_VERSIONS);
  return versions.parse(JSON.parse(stored ?? '{}'));
}

export const announceDefinitions = defineOperation({
  name: 'definitions:announce',
  summary: 'Tell the change log which services and themes have changed, so that their pages and paths follow',
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({
    now: versions,
    before: versions.optional().describe('What this process had; absent at its start'),
  }),
  async handler(context, { now, before }) {
    const earlier = before ?? (await readStoredVersions(context.db));
    const changed = Object.keys({ ...earlier, ...now }).filter((id) => earlier[id] !== now[id]);
    await writeState(context.db, STORED_VERSIONS, JSON.stringify(now));
    await context.announce(changed.map((entityId) => ({ entity: 'definition', entityId, action: 'changed' })));
  },
});
