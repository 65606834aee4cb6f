import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { type Db, explainExtensionFailure, isDatabaseUnavailable, log, storeMessage } from '@/lib/base/platform';
import { loadCommittedCatalog } from '@/lib/definitions/catalog';
import type { SearchDocument } from '@/lib/definitions/extensions';
import { itemKey } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import type { Repository } from '../repository';
import { addWords } from '../spelling';
import { documentsOf } from './documents';
import { followStructure, STRUCTURE_TASK } from './follow-structure';

/** A batch ends at whichever comes first, so that nothing waits long behind it. */
const BATCH = { resources: 400, characters: 600_000, milliseconds: 2000 };
const YIELD_EVERY = 50;

interface Batch {
  documents: SearchDocument[];
  /** The resources that were reached before the batch was full. */
  doneIds: Set<string>;
  /** Why a resource cannot be indexed, by its id. */
  refused: Map<string, string>;
}

/** Indexes one batch of what waits, the newest first. False if nothing did. */
export async function processQueue(db: Db, repository: Repository): Promise<boolean> {
  const indexId = repository.index;
  // Tasks are read before what they name, so that a change meanwhile leaves a task of its own.
  const structureTasks = await db.searchTask.findMany({ where: { indexId, resourceId: STRUCTURE_TASK } });
  const tasks = await db.searchTask.findMany({
    where: { indexId, refusal: null, resourceId: { not: STRUCTURE_TASK } },
    orderBy: { id: 'desc' },
    take: BATCH.resources,
  });
  if (structureTasks.length + tasks.length === 0) return false;
  const portal = { db, structure: await loadStructure(db), catalog: await loadCommittedCatalog() };
  if (structureTasks.length > 0) await followStructure(portal, indexId);

  const ids = [...new Set(tasks.map(({ resourceId }) => resourceId))];
  const batch = await buildBatch(ids, await documentsOf(portal, ids));
  await writeBatch(db, repository, batch);

  const { doneIds, refused } = batch;
  const finishedTaskIds = [...structureTasks, ...tasks.filter(({ resourceId }) => doneIds.has(resourceId))].map(
    ({ id }) => id,
  );
  await db.searchTask.deleteMany({ where: { indexId, resourceId: { in: [...doneIds] }, refusal: { not: null } } });
  await db.searchTask.createMany({
    data: [...refused].map(([resourceId, refusal]) => ({ indexId, resourceId, refusal })),
  });
  await db.searchTask.deleteMany({ where: { id: { in: finishedTaskIds } } });
  for (const [item, reason] of refused) log().warn({ item, reason }, 'An item could not be indexed');
  return true;
}

async function buildBatch(ids: string[], documentsFor: (id: string) => Promise<SearchDocument[]>): Promise<Batch> {
  const batch: Batch = { documents: [], doneIds: new Set(), refused: new Map() };
  const deadline = Date.now() + BATCH.milliseconds;
  let characters = 0;
  for (const id of ids) {
    if (characters > BATCH.characters || Date.now() > deadline) break;
    const documents = await documentsFor(id).catch((error: unknown) => {
      if (isDatabaseUnavailable(error)) throw error;
      batch.refused.set(id, storeMessage(explainExtensionFailure(error)));
      return [];
    });
    batch.documents.push(...documents);
    for (const { passages } of documents) for (const { text } of passages) characters += text.length;
    batch.doneIds.add(id);
    if (batch.doneIds.size % YIELD_EVERY === 0) await yieldToEventLoop();
  }
  return batch;
}

/** Also removes the documents that the batch's resources no longer have. Adds the connector's refusals to `refused`. */
async function writeBatch(db: Db, repository: Repository, { documents, doneIds, refused }: Batch): Promise<void> {
  const locales = await updateIndexLocales(db, repository.index, documents);
  const writtenKeys = new Set(documents.map(({ id }) => id));
  const possibleKeys = [...doneIds].flatMap((id) => locales.map((locale) => itemKey({ id, locale })));
  const removedKeys = possibleKeys.filter((key) => !writtenKeys.has(key));
  const { refusals, words } = await repository.write(documents, removedKeys);

  // An earlier version must not stay in the place of one that was refused.
  const refusedKeys = Object.keys(refusals);
  if (refusedKeys.length > 0) await repository.write([], refusedKeys);
  for (const { id, fields } of documents) if (refusals[id]) refused.set(String(fields.resource), refusals[id]);
  await addWords(db, repository.index, words);
}

/** Records new locales, and returns all that the index ever had. The keys of a deleted resource's documents need them. */
async function updateIndexLocales(db: Db, id: string, documents: SearchDocument[]): Promise<string[]> {
  const { locales: stored } = await db.searchIndex.findUniqueOrThrow({ where: { id }, select: { locales: true } });
  const locales = [...new Set([...stored, ...documents.map(({ locale }) => locale)])];
  if (locales.length > stored.length) {
    await db.searchIndex.update({ where: { id }, data: { locales }, select: { id: true } });
  }
  return locales;
}
