import { z } from 'zod';
import { type Db, enqueueJobs, idSchema } from '@/lib/base/platform';
import { type Catalog, type JobDefinition, localize } from '@/lib/definitions/catalog';
import type { ServiceInstance } from '@/lib/model/structure';

/** By its name alone, since the operation needs all features, and one of them queues it. */
export const RUN_JOB = { name: 'extensions:run-job' };

export const queuedJobSchema = z.object({
  serviceInstanceId: idSchema,
  path: z.string(),
  title: z.string().describe('For the list of jobs'),
  locale: z.string().optional(),
  input: z.unknown().optional(),
  runsAs: z.union([idSchema, z.enum(['guest', 'system'])]),
  dueAt: z.number().optional().describe('Of a run of a job that repeats'),
});

export type QueuedJob = z.infer<typeof queuedJobSchema>;

export function titleOf(catalog: Catalog, instance: ServiceInstance, job: JobDefinition, locale: string): string {
  const service = catalog.services.get(instance.serviceId);
  return `${instance.name}: ${service ? localize(job.name, locale, service.strings, catalog.strings) : job.name}`;
}

export function queueExtensionJobs(db: Db, jobs: { input: QueuedJob; runAt: Date; key: string }[]): Promise<void> {
  return enqueueJobs(
    db,
    jobs.map((job) => ({ ...job, operation: RUN_JOB, canWait: true })),
  );
}
