// The indexer. All its state is in the database, so any server can take the next step, also after a crash.
import { randomBytes } from 'node:crypto';
import {
  database,
  type Db,
  errorMessage,
  log,
  portal,
  Prisma,
  readState,
  storeMessage,
  writeState,
  writeTransaction,
} from '@/lib/base/platform';
import { configuredConnector, connectorNamed } from '../connectors/choose-connector';
import { Repository } from '../repository';
import { explainIndexFailure } from './explain-index-failure';
import { STRUCTURE_TASK } from './follow-structure';
import { processQueue } from './process-queue';

const INDEX_LOCK = 0x73726368;
const LONGEST_STEP_MS = 3600_000;
const PORTAL_KEY = 'searchName';

export const INDEX_COLUMNS = { id: true, connector: true, state: true, size: true, failure: true } as const;

type Index = Prisma.SearchIndexGetPayload<{ select: typeof INDEX_COLUMNS }>;

/** `busy`: another process is indexing. */
export type Outcome = 'done' | 'more' | 'busy' | 'failing';

/** Within a write, so that every change either precedes it or is queued for it. A build that is under way goes on. */
export async function beginIndex(db: Db): Promise<void> {
  const { name: connector } = await configuredConnector();
  if ((await db.searchIndex.count({ where: { connector, state: 'building' } })) > 0) return;
  // The random name keeps apart the indexes of portals that share a cluster.
  const name = (await readState(db, PORTAL_KEY)) ?? `portico-${randomBytes(4).toString('hex')}`;
  await writeState(db, PORTAL_KEY, name);
  const id = `${name}-${Date.now().toString(36)}`;
  await db.searchIndex.create({ data: { id, connector, tasks: { create: { resourceId: STRUCTURE_TASK } } } });
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    indexingStep?: Promise<Outcome>;
  }
}

/** One short step. Callers in one process share it. */
export function advanceIndex(): Promise<Outcome> {
  const { client } = database();
  async function advanceUnderLock(lock: Db): Promise<Outcome> {
    const [row] = await lock.$queryRaw<
      { isOurs: boolean }[]
    >`SELECT pg_try_advisory_xact_lock(${INDEX_LOCK}) AS "isOurs"`;
    return row?.isOurs ? advanceAll(client) : 'busy';
  }
  const current = portal();
  current.indexingStep ??= client
    .$transaction(advanceUnderLock, { maxWait: 15_000, timeout: LONGEST_STEP_MS })
    .finally(() => {
      current.indexingStep = undefined;
    });
  return current.indexingStep;
}

async function advanceAll(db: Db): Promise<Outcome> {
  const { name } = await configuredConnector();
  const indexes = await db.searchIndex.findMany({ select: INDEX_COLUMNS, orderBy: { id: 'asc' } });
  if (!indexes.some(({ connector, state }) => connector === name && state !== 'retired')) {
    await writeTransaction(beginIndex);
    return 'more';
  }

  const outcomes: Outcome[] = [];
  for (const index of indexes) {
    let failure: string | null = null;
    try {
      const hasWorked = await advanceOne(db, index, name);
      outcomes.push(hasWorked ? 'more' : 'done');
    } catch (error) {
      failure = storeMessage(explainIndexFailure(error));
      if (!index.failure) {
        log().warn({ connector: index.connector, reason: errorMessage(error) }, 'Indexing fails; retrying');
      }
      outcomes.push('failing');
    }
    if (failure !== index.failure) await db.searchIndex.updateMany({ where: { id: index.id }, data: { failure } });
  }
  if (outcomes.includes('more')) return 'more';
  return outcomes.includes('failing') ? 'failing' : 'done';
}

/** False if there was nothing to do. */
async function advanceOne(db: Db, { id, state, ...index }: Index, configuredName: string): Promise<boolean> {
  const connector = await connectorNamed(index.connector);
  const isAbandoned = state === 'building' && index.connector !== configuredName;
  const isMissing = !!connector && (await connector.count(id)) === undefined;
  const isNew = isMissing && (await db.searchIndex.count({ where: { id, basis: { equals: Prisma.DbNull } } })) > 0;
  const isLost = isMissing && !isNew;
  const isObsolete = state === 'retired' || isAbandoned;
  if (!connector || isObsolete || isLost) {
    await connector?.drop(id);
    // A write that is queueing tasks for it would otherwise fail.
    await writeTransaction((write) => write.searchIndex.deleteMany({ where: { id } }));
    return true;
  }
  if (isNew) await connector.create(id);
  if (await processQueue(db, new Repository(connector, id))) return true;
  if (state === 'active') return false;

  await connector.activate(id);
  await db.$executeRaw`
    UPDATE "SearchIndex" SET state = (CASE WHEN id = ${id} THEN 'active' ELSE 'retired' END)::"SearchIndexState"
    WHERE id = ${id} OR state = 'active'`;
  return true;
}
