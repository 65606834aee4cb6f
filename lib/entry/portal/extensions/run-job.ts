import { englishOnly, message } from '@/lib/base/language';
import {
  type Actor,
  conflict,
  type Db,
  defineOperation,
  errorMessage,
  FinalFailure,
  GUEST,
  log,
  SYSTEM,
} from '@/lib/base/platform';
import { type Catalog, type JobDefinition, localize, refreshCatalog } from '@/lib/definitions/catalog';
import { extensionContext, ExtensionWrites } from '@/lib/features/sources';
import { actorOfUser, authorize } from '@/lib/model/access';
import { loadStructure, localesOf, type Structure } from '@/lib/model/structure';
import { type QueuedJob, queuedJobSchema, RUN_JOB } from './queued-job';
import { nextRun, queueNextRuns } from './repeating-jobs';

/** It holds one of the workers that mail and webhooks need too. */
const JOB_SECONDS = 60;

interface Current {
  db: Db;
  structure: Structure;
  catalog: Catalog;
}

async function actorOf(db: Db, runsAs: string): Promise<Actor> {
  if (runsAs === 'guest') return GUEST;
  if (runsAs === 'system') return SYSTEM;
  const actor = await actorOfUser(db, await db.user.findUnique({ where: { id: runsAs } }));
  if (!actor) throw new FinalFailure(403, message('job_user_disabled'));
  return actor;
}

function definitionOf({ structure, catalog }: Current, queued: QueuedJob): JobDefinition | undefined {
  const { serviceId } = structure.serviceInstance(queued.serviceInstanceId);
  return catalog.services.get(serviceId)?.jobs.find(({ path }) => path === queued.path);
}

async function runModule(current: Current, queued: QueuedJob): Promise<void> {
  const { db, structure, catalog } = current;
  const { id, serviceId, channelId, properties } = structure.serviceInstance(queued.serviceInstanceId);
  const service = catalog.services.get(serviceId);
  const job = definitionOf(current, queued);
  if (!service || !job) throw conflict(englishOnly('invalid_definition', `${serviceId} has no job ${queued.path}.`));
  const actor = await actorOf(db, queued.runsAs);
  authorize({ actor, structure }, 'VIEW', id);
  const locale = queued.locale ?? localesOf(structure.websiteOf(channelId))[0];
  const scope = {
    db,
    actor,
    structure,
    service,
    locale,
    properties,
    serviceInstanceId: id,
    localize: (key: string) => localize(key, locale, service.strings, catalog.strings),
  };
  await ExtensionWrites.during({ seconds: JOB_SECONDS }, (writes) =>
    job.extension.run({ ...extensionContext(scope, writes), input: queued.input }),
  );
}

async function runRepeating(current: Current, queued: QueuedJob, dueAt: number): Promise<void> {
  const { structure } = current;
  const instance = structure.serviceInstance(queued.serviceInstanceId);
  await queueNextRuns(current, [instance]);
  const repeats = definitionOf(current, queued)?.repeats;
  const zone = structure.websiteOf(instance.channelId)?.timeZone ?? 'UTC';
  const isStillDeclared = repeats && nextRun(repeats, zone, dueAt - 1) === dueAt;
  if (!isStillDeclared) return;
  try {
    await runModule(current, queued);
  } catch (error) {
    // Retries would pile up behind the runs that follow.
    if (Date.now() < nextRun(repeats, zone, dueAt)) throw error;
    log().warn({ job: queued.title, reason: errorMessage(error) }, 'A job failed, and is left to its next run');
  }
}

export const runExtensionJob = defineOperation({
  ...RUN_JOB,
  summary: 'Run a job of a service instance, with the permissions that its person now has',
  permission: 'SYSTEM',
  kind: 'task',
  input: queuedJobSchema,
  async handler({ db }, queued): Promise<void> {
    const current = { db, structure: await loadStructure(db), catalog: await refreshCatalog() };
    if (!current.structure.has(queued.serviceInstanceId)) return;
    if (queued.dueAt === undefined) await runModule(current, queued);
    else await runRepeating(current, queued, queued.dueAt);
  },
});
