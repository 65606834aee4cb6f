export const ADMINISTRATORS = '00000000C00000000000000000000001';
export const REGISTERED_USERS = '00000000C00000000000000000000002';
/** Includes guests. */
export const ALL_USERS = '00000000C00000000000000000000003';

/** Its members have MANAGE_STYLES. */
export const DESIGNERS = '00000000C00000000000000000000004';

export interface TokenLimits {
  isReadOnly: boolean;
  /** It has its user's rights in this channel and below it, and at most a guest's elsewhere. */
  channelId: string | null;
  expiresAt: Date | null;
}

export interface UserActor {
  kind: 'user';
  id: string;
  login: string;
  name: string;
  /** The user's own id, and those of all their groups, however deeply nested. A member of an audience has only its ids. */
  principalIds: string[];
  /** Only for a member of an audience: its key, until something reads who they are. */
  audience?: string;
  /** Only for a member of an audience: also the ids that nothing names. */
  allPrincipalIds?: string[];
  /** Only for a user who comes with a token that has a limit. */
  limits?: TokenLimits;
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

/**
 * Those with the same key may share what is made for one of them. Ask again before keeping a result: a member of an
 * audience has no key any more once something has read who they are.
 */
export function audienceKeyOf(actor: Actor): string | undefined {
  if (actor.kind === 'guest') return actor.preview ? undefined : 'guest';
  return actor.kind === 'user' ? actor.audience : undefined;
}

export function limitsOf(actor: Actor): TokenLimits | undefined {
  return actor.kind === 'user' ? actor.limits : undefined;
}

/**
 * Those that count everywhere, so a token that is limited to a channel has a guest's. These never change, which is what
 * lets all guests share one cached page.
 */
export function principalIdsOf(actor: Actor): string[] {
  return actor.kind === 'user' && !actor.limits?.channelId ? actor.principalIds : [ALL_USERS];
}
