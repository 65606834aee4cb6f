import { z } from 'zod';
import { formatMessage } from '@/lib/base/language';
import {
  type Db,
  defineOperation,
  failureOutput,
  messageSchema,
  readFailure,
  readStoredMessage,
  storeMessage,
} from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { findItems, LATEST, sourceOfItem, textOfRole } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { configuredConnector, connectorNamed } from '../connectors/choose-connector';
import { beginIndex, INDEX_COLUMNS } from './advance';
import { explainIndexFailure } from './explain-index-failure';
import { queueIndexing } from './follow-changes';

const statusSchema = z.object({
  connector: z.string(),
  documents: z.int().nullable().describe('Null while nothing can be searched'),
  waiting: z.int().describe('Changes that are not indexed yet'),
  ...failureOutput,
  rebuild: z.object({ done: z.int(), total: z.int() }).nullable(),
  refused: z.array(z.object({ id: z.string(), title: z.string(), reason: z.string(), failureReason: messageSchema })),
});

type Status = z.infer<typeof statusSchema>;

async function refusedItems(db: Db, indexId = ''): Promise<Status['refused']> {
  const tasks = await db.searchTask.findMany({ where: { indexId, refusal: { not: null } }, take: 50 });
  const items = await findItems(db, { view: LATEST, ids: tasks.map(({ resourceId }) => resourceId) });
  const definitions = { structure: await loadStructure(db), catalog: await loadCatalog() };
  return tasks.map(({ resourceId: id, refusal }) => {
    const item = items.find((candidate) => candidate.id === id);
    const source = item && sourceOfItem(definitions, item);
    const title = (source && textOfRole(item, source, 'isPrimaryName')) || id;
    const failureReason = readStoredMessage(refusal ?? '');
    return { id, title, reason: formatMessage(failureReason), failureReason };
  });
}

export async function indexStatus(db: Db): Promise<Status> {
  const indexes = await db.searchIndex.findMany({ select: INDEX_COLUMNS });
  const active = indexes.find(({ state }) => state === 'active');
  const building = indexes.find(({ state }) => state === 'building');
  const countWaiting = (indexId = ''): Promise<number> => db.searchTask.count({ where: { indexId, refusal: null } });
  let failure = building?.failure ?? active?.failure ?? null;
  const connector = active && (await connectorNamed(active.connector));
  const documents = await connector?.count(active?.id ?? '').catch((error: unknown) => {
    failure ??= storeMessage(explainIndexFailure(error));
    return undefined;
  });
  return {
    connector: active?.connector ?? (await configuredConnector()).name,
    documents: documents ?? null,
    waiting: await countWaiting(active?.id),
    ...readFailure(failure),
    rebuild: building
      ? { done: Math.max(0, building.size - (await countWaiting(building.id))), total: building.size }
      : null,
    refused: await refusedItems(db, active?.id),
  };
}

export const getIndexStatus = defineOperation({
  name: 'search:status',
  summary: 'Tell how the search index stands, and how far a rebuild has come',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/search/index' },
  input: z.object({}),
  output: statusSchema,
  handler: ({ db }) => indexStatus(db),
});

export const reindex = defineOperation({
  name: 'search:reindex',
  summary: 'Begin to build a new search index, which takes the place of the present one once it is complete',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/search/index/rebuild', status: 204 },
  input: z.object({}),
  async handler(context) {
    await beginIndex(context.db);
    await queueIndexing(context.db);
    await context.announce([{ entity: 'searchIndex', entityId: 'search', action: 'rebuilt', isPublic: false }]);
  },
});
