// Which changes make what is known of a session wrong.
import { ALL_USERS, type Change } from '@/lib/base/platform';

const MEMBER_SCOPE = 'member:';

/** On a change to a group: the one user or group that joined or left it. */
export const memberScope = (memberId: string): string => MEMBER_SCOPE + memberId;

/** The users and groups whose sessions, or whose members' sessions, may stand for someone else after a change. */
export function principalsChangedBy({ entity, entityId, scopes = [] }: Change): string[] {
  // A channel takes its local users and groups to the trash and back, and an import writes memberships.
  if (['channel', 'trash', 'import'].includes(entity)) return [ALL_USERS];
  if (entity !== 'user' && entity !== 'group') return [];
  const member = scopes.find((scope) => scope.startsWith(MEMBER_SCOPE));
  return [member?.slice(MEMBER_SCOPE.length) ?? entityId];
}
