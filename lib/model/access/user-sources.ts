import { z } from 'zod';
import { defineOperation, readSettings } from '@/lib/base/platform';

export const listUserSources = defineOperation({
  name: 'users:sources',
  summary: 'List the values of a user’s `source` with which they could sign in, as this portal is set up',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/user-sources' },
  input: z.object({}),
  output: z.object({ sources: z.array(z.enum(['local', 'directory'])) }),
  handler() {
    const { ldap, handshakes } = readSettings();
    // `basic` only asks for a password. Any other handshake vouches for users of the directory by itself.
    const hasDirectory = ldap !== undefined || handshakes.some((name) => name !== 'basic');
    return Promise.resolve({ sources: hasDirectory ? ['local', 'directory'] : ['local'] });
  },
});
