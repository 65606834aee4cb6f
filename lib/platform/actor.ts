export type Actor =
  | { kind: 'guest' }
  | { kind: 'system' }
  | { kind: 'user'; id: string; login: string; name: string; isAdministrator: boolean };

export const GUEST: Actor = { kind: 'guest' };

/** The command line and jobs. Never a default: a caller that names no actor is the guest. */
export const SYSTEM: Actor = { kind: 'system' };

export function userIdOf(actor: Actor): string | null {
  return actor.kind === 'user' ? actor.id : null;
}
