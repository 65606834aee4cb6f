import { setTimeout as sleep } from 'node:timers/promises';
import { message } from '@/lib/base/language';
import { database, type Db, errorMessage, log, PorticoError } from '@/lib/base/platform';
import { connectorNamed } from './connectors/choose-connector';
import { advanceIndex } from './indexing/advance';
import { queueIndexing } from './indexing/follow-changes';
import { Repository } from './repository';

/** If no more than these tasks are queued, a search waits this long for them, so that what was just published is found. */
const CATCH_UP = { milliseconds: 2000, tasks: 100 };
const POLL_MS = 25;
/** Under Elasticsearch's limit for the values of one filter. */
const MAX_HIDDEN = 50_000;

export interface OpenIndex {
  repository: Repository;
  /** Withdrawn or restricted, and still in the index as they were. */
  hiddenIds: string[];
}

interface State {
  id: string;
  connector: string;
  isActive: boolean;
  isFailing: boolean;
  waiting: number;
  hiddenIds: string[];
}

const unavailable = (): PorticoError => new PorticoError(503, message('search_unavailable'));

async function readIndexState(db: Db): Promise<State | undefined> {
  const [state] = await db.$queryRaw<State[]>`
    SELECT id, connector, state = 'active' AS "isActive", failure IS NOT NULL AS "isFailing",
      (SELECT count(*)::int FROM (
        SELECT 1 FROM "SearchTask" WHERE "indexId" = i.id AND refusal IS NULL LIMIT ${CATCH_UP.tasks + 1}) t) AS waiting,
      ARRAY(SELECT "resourceId" FROM "SearchTask" WHERE "indexId" = i.id AND "isHiding" LIMIT ${MAX_HIDDEN + 1}) AS "hiddenIds"
    FROM "SearchIndex" i WHERE state <> 'retired' ORDER BY state = 'active' DESC LIMIT 1`;
  return state;
}

async function catchUp(db: Db): Promise<State | undefined> {
  const deadline = Date.now() + CATCH_UP.milliseconds;
  for (;;) {
    const state = await readIndexState(db);
    const isSoonDone = !state?.isActive || (state.waiting > 0 && state.waiting <= CATCH_UP.tasks);
    if (!isSoonDone || state?.isFailing || Date.now() >= deadline) return state;
    const timeout = sleep(deadline - Date.now(), 'more', { ref: false });
    const outcome = await Promise.race([advanceIndex().catch(() => 'failing'), timeout]);
    if (outcome !== 'more') await sleep(POLL_MS);
  }
}

/** Throws a 503 while there is no index, or its engine is away. */
export async function withIndex<T>(db: Db, work: (index: OpenIndex) => Promise<T>): Promise<T> {
  const state = await catchUp(db);
  if (!state?.isActive || state.hiddenIds.length > MAX_HIDDEN) throw unavailable();
  const connector = await connectorNamed(state.connector);
  if (!connector) throw unavailable();
  try {
    return await work({ repository: new Repository(connector, state.id), hiddenIds: state.hiddenIds });
  } catch (error) {
    const current = await readIndexState(db);
    // A rebuilt index has taken this one's place meanwhile.
    if (current?.id !== state.id) return withIndex(db, work);
    if (!state.isFailing) log().warn({ reason: errorMessage(error) }, 'A search failed');
    // The index may be lost. Mending it is no part of this read, so it is asked for outside it.
    await queueIndexing(database().client);
    throw unavailable();
  }
}
