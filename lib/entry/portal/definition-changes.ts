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
    const stored = await readStoredVersions(context.db);
    const earlier = before ?? stored;
    const changed = Object.keys({ ...earlier, ...now }).filter((id) => earlier[id] !== now[id]);
    await writeState(context.db, STORED_VERSIONS, JSON.stringify(now));
    // Each process has its own pages to expire. Only the first to notice tells the audit trail and webhooks.
    const actionOf = (id: string): string => (stored[id] === now[id] ? 'followed' : 'changed');
    await context.announce(changed.map((id) => ({ entity: 'definition', entityId: id, action: actionOf(id) })));
  },
});
