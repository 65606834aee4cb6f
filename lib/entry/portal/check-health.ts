import { z } from 'zod';
import { message } from '@/lib/base/language';
import { defineOperation, portal, PorticoError } from '@/lib/base/platform';

export const checkReadiness = defineOperation({
  name: 'portal:ready',
  summary:
    'Answer 200 while this server wants requests. It does without its database too, for the pages that it has cached',
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/ready' },
  input: z.object({}),
  output: z.object({ status: z.literal('ready') }),
  handler: () =>
    portal().serving.isDraining
      ? Promise.reject(new PorticoError(503, message('server_stopping')))
      : Promise.resolve({ status: 'ready' }),
});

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
