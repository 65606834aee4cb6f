import { z } from 'zod';
import { Prisma } from '@/lib/base/platform';

export const jobSchema = z.object({
  id: z.string(),
  operation: z.string(),
  title: z.string().nullable().describe('Of a service’s own job: its instance and its name'),
  state: z.enum(['pending', 'running', 'retrying', 'failed']).describe('`failed` is not tried again by itself'),
  runAt: z.iso.datetime(),
  attempts: z.int(),
  failure: z.string().nullable(),
});

export const JOB_STATE = Prisma.sql`
  CASE WHEN locked_at IS NOT NULL THEN 'running' WHEN attempts >= max_attempts THEN 'failed'
    WHEN last_error IS NOT NULL THEN 'retrying' ELSE 'pending' END`;
