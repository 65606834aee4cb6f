export const ADMINISTRATORS = '00000000C00000000000000000000001';
export const REGISTERED_USERS = '00000000C00000000000000000000002';
/** Includes guests. */
export const ALL_USERS = '00000000C00000000000000000000003';

/** Its members have MANAGE_STYLES. */
export const DESIGNERS = '00000000C00000000000000000000004';

export interface UserActor {
  kind: 'user';
  id: string;
  login: string;
  name: string;
  /** The user's own id, and those of all their groups, however deeply nested. */
  principalIds: string[];
}

/** What a preview link opens to a guest: the latest version of one item, and the page that shows it. */
export interface Preview {
  contentId: string;
  locale: string;
  serviceInstanceId: string;
  /** Absent where only another front end shows the item. */
  pageId?: string;
}

export type Actor = { kind: 'guest'; preview?: Preview } | { kind: 'system' } | UserActor;

export const GUEST: Actor = { kind: 'guest' };

/** The command line and jobs. Never a default: a caller that names no actor is the guest. */
export const SYSTEM: Actor = { kind: 'system' };

export function userIdOf(actor: Actor): string | null {
  return actor.kind === 'user' ? actor.id : null;
}

/** A guest's principals never change, which is what lets all guests share one cached page. */
export function principalIdsOf(actor: Actor): string[] {
  return actor.kind === 'user' ? actor.principalIds : [ALL_USERS];
}
