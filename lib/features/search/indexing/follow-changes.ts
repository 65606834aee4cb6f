import { z } from 'zod';
import { beforeCommit, type Change, type Db, defineOperation, enqueueJobs, type Subscriber } from '@/lib/base/platform';
import { idOfItemKey } from '@/lib/model/content';
import { isStructural } from '@/lib/model/structure';
import { advanceIndex } from './advance';
import { itemsOfChangedCategories } from './categories';
import { STRUCTURE_TASK } from './follow-structure';

const JOB_MS = 2000;
/** What documents are made from, besides the structure. Access lists decide whether they name their categories. */
const BASIS_ENTITIES = ['definition', 'pageLink', 'accessList'];
const DELAYS_MS = { more: 0, busy: 1000, failing: 3000 };

export const updateIndex = defineOperation({
  name: 'search:update-index',
  summary: 'Index what has changed for a moment, and queue the rest',
  permission: 'SYSTEM',
  kind: 'task',
  input: z.object({}),
  async handler({ db }) {
    const deadline = Date.now() + JOB_MS;
    let outcome = await advanceIndex();
    while (outcome === 'more' && Date.now() < deadline) outcome = await advanceIndex();
    // A step that was shared may have begun before this job's own tasks were there.
    if (outcome === 'done' && (await db.searchTask.findFirst({ where: { refusal: null } }))) outcome = 'more';
    if (outcome !== 'done') await queueIndexing(db, DELAYS_MS[outcome]);
  },
});

export function queueIndexing(db: Db, delayMs = 0): Promise<void> {
  return beforeCommit(db, updateIndex.name, () =>
    enqueueJobs(db, [
      { operation: updateIndex, input: {}, runAt: new Date(Date.now() + delayMs), key: updateIndex.name },
    ]),
  );
}

/** @param resources whether each is hidden from searches until it is indexed, by its id */
export async function queueResources(db: Db, resources: Map<string, boolean>): Promise<void> {
  if (resources.size === 0) return;
  await db.$executeRaw`
    INSERT INTO "SearchTask" ("indexId", "resourceId", "isHiding")
    SELECT i.id, r.* FROM "SearchIndex" i, unnest(${[...resources.keys()]}::text[], ${[...resources.values()]}::boolean[]) r
    WHERE i.state <> 'retired'`;
  await queueIndexing(db);
}

/** The item or page whose documents a change affects. */
function resourceIdOf({ entity, entityId, isRoutine }: Change): string | undefined {
  if (entity === 'content') return idOfItemKey(entityId);
  return entity === 'page' && !isRoutine ? entityId : undefined;
}

/** The tasks commit with the write, so an engine that is away misses nothing. */
export const queueSearchTasks: Subscriber = async ({ db }, changes) => {
  const filedIds = await itemsOfChangedCategories(db, changes);
  const resources = new Map(filedIds.map((id) => [id, false]));
  for (const change of changes) {
    const { entity, isPublic = true, isRoutine = false } = change;
    if (isStructural(change) || BASIS_ENTITIES.includes(entity)) resources.set(STRUCTURE_TASK, false);
    const id = resourceIdOf(change);
    if (!id || !isPublic) continue;
    const isHiding = resources.get(id) === true || !isRoutine;
    resources.set(id, isHiding);
  }
  return queueResources(db, resources);
};
