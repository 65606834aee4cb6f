import { LRUCache } from 'lru-cache';
import { type Change, database, type UserActor } from '@/lib/base/platform';
import { type Audience, audienceOf, findSession, principalsChangedBy } from '@/lib/model/access';
import { changesNamedPrincipals, namedPrincipals } from '@/lib/model/content';
import { loadStructure, type Structure } from '@/lib/model/structure';
import { isPublisher } from '@/lib/rendering/render';

/** About 25,000 sessions. */
const MAX_BYTES = 32 * 2 ** 20;
/** Estimates. */
const BYTES_PER_SESSION = 600;
const BYTES_PER_PRINCIPAL = 70;
/** A lookup that a change overtook is made once more. */
const MAX_LOOKUPS = 2;

/** Someone who is signed in, and the audience that they belong to. */
export interface Member {
  user: UserActor;
  audience: Audience;
  isPublisher: boolean;
}

/** What a cookie's token holds. Undefined for one that is expired or forged. */
export type OpenToken = (token: string) => Promise<{ sessionId: string; expiresAt: number } | undefined>;

/** What audiences are worked out from. */
interface Basis {
  named: Set<string>;
  structure: Structure;
}

interface Session {
  /** Absent where the session has ended, or its user may not sign in. */
  user?: UserActor;
  expiresAt: number;
  member?: Member;
  /** The version of the basis that `member` is from. */
  basisVersion?: number;
}

/** A lookup in progress, and the users and groups that have changed since it began. */
interface Lookup {
  isAuthentic: Promise<boolean>;
  changedIds: Set<string>;
}

/** Nobody knows whose a dead session was, so any change to a user or a group may revive it. */
const isConcerned = ({ user }: Session, changedIds: Set<string>): boolean =>
  user ? user.principalIds.some((id) => changedIds.has(id)) : changedIds.size > 0;

const changesBasis = (change: Change): boolean => changesNamedPrincipals(change) || change.entity === 'definition';

/** Sessions by their cookie's token, in a bounded amount of memory. It is as current as the changes that it is given. */
export class SessionStore {
  private readonly sessions = new LRUCache<string, Session>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ user }, token) =>
      token.length + BYTES_PER_SESSION + (user?.principalIds.length ?? 0) * BYTES_PER_PRINCIPAL,
  });
  private readonly lookups = new Map<string, Lookup>();
  private basis?: Basis;
  private basisVersion = 0;
  private basisLoad?: Promise<void>;

  /** Undefined where only `find` can tell. */
  known(token: string): Member | 'guest' | undefined {
    const session = this.sessions.get(token);
    if (!session) return undefined;
    const { user, expiresAt } = session;
    if (!user || expiresAt <= Date.now()) return 'guest';
    if (!this.basis) return undefined;
    if (session.basisVersion !== this.basisVersion) {
      const { named, structure } = this.basis;
      session.member = {
        user,
        audience: audienceOf(user, named),
        isPublisher: isPublisher({ actor: user, structure }),
      };
      session.basisVersion = this.basisVersion;
    }
    return session.member;
  }

  /** Undefined if changes kept overtaking it. A forged token is not remembered, so it cannot push out a session. */
  async find(token: string, open: OpenToken): Promise<Member | 'guest' | undefined> {
    for (let count = 0; count < MAX_LOOKUPS && !this.known(token); count++) {
      if (!this.sessions.has(token) && !(await this.lookUp(token, open))) return 'guest';
      if (!this.basis) await this.loadBasis();
    }
    return this.known(token);
  }

  follow(changes: Change[]): void {
    if (changes.some(changesBasis)) {
      this.basis = undefined;
      this.basisLoad = undefined;
      this.basisVersion++;
    }
    const changedIds = new Set(changes.flatMap(principalsChangedBy));
    if (changedIds.size === 0) return;
    for (const lookup of this.lookups.values()) for (const id of changedIds) lookup.changedIds.add(id);
    const concerned: string[] = [];
    this.sessions.forEach((session, token) => {
      if (isConcerned(session, changedIds)) concerned.push(token);
    });
    for (const token of concerned) this.sessions.delete(token);
  }

  /** Resolves to whether the token is authentic. */
  private lookUp(token: string, open: OpenToken): Promise<boolean> {
    const pending = this.lookups.get(token);
    if (pending) return pending.isAuthentic;
    const changedIds = new Set<string>();
    const isAuthentic = this.read(token, open, changedIds).finally(() => this.lookups.delete(token));
    this.lookups.set(token, { isAuthentic, changedIds });
    return isAuthentic;
  }

  private async read(token: string, open: OpenToken, changedIds: Set<string>): Promise<boolean> {
    const opened = await open(token);
    if (!opened) return false;
    const found = await findSession(database().client, opened.sessionId);
    const session = { user: found?.actor, expiresAt: Math.min(opened.expiresAt, found?.expiresAt.getTime() ?? 0) };
    // The token is a slice of the Cookie header, all of which it would keep in memory.
    if (!isConcerned(session, changedIds)) this.sessions.set(Buffer.from(token).toString(), session);
    return true;
  }

  private loadBasis(): Promise<void> {
    const version = this.basisVersion;
    this.basisLoad ??= readBasis()
      .then((basis) => {
        if (version === this.basisVersion) this.basis = basis;
      })
      .finally(() => {
        if (version === this.basisVersion) this.basisLoad = undefined;
      });
    return this.basisLoad;
  }
}

async function readBasis(): Promise<Basis> {
  const { client } = database();
  return { named: await namedPrincipals(client), structure: await loadStructure(client) };
}
