import { z } from 'zod';
import { englishOnly } from '@/lib/base/language';
import { defineOperation, didYouMean, idSchema, newId, PorticoError, userIdOf } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { instantSchema } from '@/lib/definitions/fields';
import { loadStructure } from '@/lib/model/structure';
import { queueExtensionJobs, titleOf } from './queued-job';

const MAX_INPUT_LENGTH = 100_000;

const keySchema = z.string().min(1).max(200);

const queueKey = (serviceInstanceId: string, key: string): string => `extension:${serviceInstanceId}:${key}`;

const mistake = (text: string): PorticoError => new PorticoError(400, englishOnly('invalid_definition', text));

const inInstance = {
  permission: 'VIEW',
  on: ({ serviceInstanceId }: { serviceInstanceId: string }) => serviceInstanceId,
  kind: 'write',
  excludes: 'instance',
} as const;

export const scheduleJob = defineOperation({
  name: 'extensions:schedule-job',
  summary: 'Queue a job of a service instance, to run in your name',
  ...inInstance,
  refusesLimitedTokens: true,
  input: z.strictObject({
    serviceInstanceId: idSchema,
    scriptPath: z.string(),
    locale: z.string(),
    input: z.unknown().optional(),
    runAt: instantSchema.optional(),
    key: keySchema.optional(),
  }),
  async handler({ db, actor }, { serviceInstanceId, scriptPath, locale, input, runAt = new Date(), key = newId() }) {
    const structure = await loadStructure(db);
    const catalog = await loadCatalog();
    const instance = structure.serviceInstance(serviceInstanceId);
    const jobs = catalog.services.get(instance.serviceId)?.jobs ?? [];
    const job = jobs.find(({ path }) => path === scriptPath);
    if (!job) {
      const paths = jobs.map(({ path }) => path);
      throw mistake(`<service> needs <jobs><job scriptPath="${scriptPath}"/></jobs>.${didYouMean(scriptPath, paths)}`);
    }
    if (JSON.stringify(input ?? null).length > MAX_INPUT_LENGTH) {
      throw mistake(`The input of ${scriptPath} is over ${MAX_INPUT_LENGTH} characters of JSON.`);
    }
    const title = titleOf(catalog, instance, job, locale);
    const queued = { serviceInstanceId, path: job.path, title, locale, input, runsAs: userIdOf(actor) ?? actor.kind };
    await queueExtensionJobs(db, [{ input: queued, runAt, key: queueKey(serviceInstanceId, key) }]);
  },
});

export const cancelJob = defineOperation({
  name: 'extensions:cancel-job',
  summary: 'Remove the waiting job of a service instance that has a key',
  ...inInstance,
  input: z.strictObject({ serviceInstanceId: idSchema, key: keySchema }),
  async handler({ db }, { serviceInstanceId, key }) {
    await db.$executeRaw`SELECT graphile_worker.remove_job(${queueKey(serviceInstanceId, key)})::text`;
  },
});
