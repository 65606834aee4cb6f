import { z } from 'zod';
import { defineOperation } from '@/lib/platform';

export const checkHealth = defineOperation({
  name: 'portal:health',
  summary: 'Answer 200 while the portal serves and reaches its database',
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/health' },
  input: z.object({}),
  output: z.object({ status: z.literal('ok') }),
  async handler({ db }) {
    await db.$executeRaw`SELECT 1`;
    return { status: 'ok' };
  },
});
