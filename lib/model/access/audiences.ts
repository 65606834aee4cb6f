// People whom no access list, restriction or rule tells apart are one audience, and may share what is rendered for one.
import { createHash } from 'node:crypto';
import { recordViewerRead, type UserActor } from '@/lib/base/platform';
import type { Structure } from '@/lib/model/structure';

export interface Audience {
  /** It follows from the ids alone, so what is kept under it stays right when other principals come to be named. */
  key: string;
  principalIds: string[];
}

/** Those whom an access list, a workflow's role or a grant on a branch names. */
export function grantedPrincipalIds({ rows }: Structure): string[] {
  const grants = [
    ...rows.accessLists.flatMap(({ entries }) => entries),
    ...rows.serviceInstances.flatMap(({ workflowRoles, branchGrants }) => [...workflowRoles, ...branchGrants]),
  ];
  return grants.map(({ principalId }) => principalId);
}

/** @param named from `namedPrincipals` */
export function audienceOf(user: UserActor, named: ReadonlySet<string>): Audience {
  const principalIds = [...new Set(user.principalIds)].filter((id) => named.has(id)).sort();
  return { key: createHash('sha256').update(principalIds.join()).digest('base64url').slice(0, 22), principalIds };
}

/**
 * The actor of ONE request of a user who came by a session. Whatever tells them from the rest of their audience makes
 * the render personal when it is read. The actor remembers that too, and gives up its key, since a read in a callback
 * may have lost the render's async context.
 */
export function asAudienceMember(user: UserActor, { key, principalIds }: Audience): UserActor {
  let isRead = false;

  function person(): UserActor {
    isRead = true;
    recordViewerRead();
    return user;
  }

  return {
    kind: 'user',
    principalIds,
    get id() {
      return person().id;
    },
    get login() {
      return person().login;
    },
    get name() {
      return person().name;
    },
    get allPrincipalIds() {
      return person().principalIds;
    },
    // Last, so that a copy, which reads the others first, has no key.
    get audience() {
      return isRead ? undefined : key;
    },
  };
}
