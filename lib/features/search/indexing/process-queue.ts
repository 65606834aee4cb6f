import { setImmediate as breathe } from 'node:timers/promises';
import { itemKey } from '@/lib/model/content';
import { loadCatalog } from '@/lib/definitions/catalog';
import type { SearchDocument } from '@/lib/definitions/extensions';
import { explainExtensionFailure, isDatabaseUnavailable, log, storeMessage, type Db } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import type { Repository } from '../repository';
import { addWords } from '../spelling';
import { documentsOf } from './documents';
import { followStructure, STRUCTURE_TASK } from './follow-structure';

/** A batch ends at whichever comes first, so that nothing waits long behind it. */
const BATCH = { resources: 400, characters: 600_000, milliseconds: 2000 };

/** Indexes one batch of what waits, the newest first. False if nothing did. */
export async function processQueue(db: Db, repository: Repository): Promise<boolean> {
  const indexId = repository.index;
  // Tasks are read before what they name, so that a change meanwhile leaves a task of its own.
  const structural = await db.searchTask.findMany({ where: { indexId, resourceId: STRUCTURE_TASK } });
  const tasks = await db.searchTask.findMany({
    where: { indexId, refusal: null, resourceId: { not: STRUCTURE_TASK } },
    orderBy: { id: 'desc' },
    take: BATCH.resources,
  });
  if (structural.length + tasks.length === 0) return false;
  const portal = { db, structure: await loadStructure(db), catalog: await loadCatalog() };
  if (structural.length > 0) await followStructure(portal, indexId);

  const ids = [...new Set(tasks.map(({ resourceId }) => resourceId))];
  const make = await documentsOf(portal, ids);
  const documents: SearchDocument[] = [];
  const done = new Set<string>();
  const refused = new Map<string, string>();
  const deadline = Date.now() + BATCH.milliseconds;
  let characters = 0;
  for (const id of ids) {
    if (characters > BATCH.characters || Date.now() > deadline) break;
    const own = await make(id).catch((error: unknown) => {
      if (isDatabaseUnavailable(error)) throw error;
      refused.set(id, storeMessage(explainExtensionFailure(error)));
      return [];
    });
    documents.push(...own);
    for (const { passages } of own) for (const { text } of passages) characters += text.length;
    if (done.add(id).size % 50 === 0) await breathe();
  }

  const locales = await localesOfIndex(db, indexId, documents);
  const written = new Set(documents.map(({ id }) => id));
  const keys = [...done].flatMap((id) => locales.map((locale) => itemKey({ id, locale })));
  const { refusals, words } = await repository.write(
    documents,
    keys.filter((key) => !written.has(key)),
  );
  // An earlier version must not stay in the place of one that was refused.
  if (Object.keys(refusals).length > 0) await repository.write([], Object.keys(refusals));
  for (const { id, fields } of documents) if (refusals[id]) refused.set(String(fields.resource), refusals[id]);
  await addWords(db, indexId, words);

  const finished = [...structural, ...tasks.filter(({ resourceId }) => done.has(resourceId))].map(({ id }) => id);
  await db.searchTask.deleteMany({ where: { indexId, resourceId: { in: [...done] }, refusal: { not: null } } });
  await db.searchTask.createMany({
    data: [...refused].map(([resourceId, refusal]) => ({ indexId, resourceId, refusal })),
  });
  await db.searchTask.deleteMany({ where: { id: { in: finished } } });
  for (const [item, reason] of refused) log().warn({ item, reason }, 'An item could not be indexed');
  return true;
}

/** All that it ever had: only by them can the documents of something that is gone be named. */
async function localesOfIndex(db: Db, id: string, documents: SearchDocument[]): Promise<string[]> {
  const known = (await db.searchIndex.findUniqueOrThrow({ where: { id }, select: { locales: true } })).locales;
  const locales = [...new Set([...known, ...documents.map(({ locale }) => locale)])];
  if (locales.length > known.length)
    await db.searchIndex.update({ where: { id }, data: { locales }, select: { id: true } });
  return locales;
}
