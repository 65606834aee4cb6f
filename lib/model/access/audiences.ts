// People whom no access list, restriction or rule tells apart are one audience, and may share what is rendered for one.
import { createHash } from 'node:crypto';
import {
  ADMINISTRATORS,
  ALL_USERS,
  type Change,
  type Db,
  DESIGNERS,
  recordViewerRead,
  REGISTERED_USERS,
  type UserActor,
} from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';

export interface Audience {
  /** It follows from the ids alone, so what is kept under it stays right when other principals come to be named. */
  key: string;
  principalIds: string[];
}

const BUILT_IN_GROUPS = [ADMINISTRATORS, REGISTERED_USERS, ALL_USERS, DESIGNERS];

/** What holds a list, a restriction or a rule, or brings one along when it is copied, imported or restored. */
const NAMING_ENTITIES = new Set([
  'accessList',
  'channel',
  'content',
  'page',
  'pageLink',
  'serviceDocuments',
  'serviceInstance',
  'website',
]);

/** The users and groups that anything names to decide what someone sees. */
export async function namedPrincipals(db: Db): Promise<Set<string>> {
  const structure = await loadStructure(db);
  const { accessLists, serviceInstances, pageLinks } = structure.rows;
  const grants = [
    ...accessLists.flatMap(({ entries }) => entries),
    ...serviceInstances.flatMap(({ workflowRoles, branchGrants }) => [...workflowRoles, ...branchGrants]),
  ];
  const restrictions = await db.$queryRaw<{ id: string }[]>`
    SELECT unnest("principalIds") AS id FROM "Audience" UNION SELECT unnest(audience) FROM "ServiceDocument"`;
  return new Set([
    ...BUILT_IN_GROUPS,
    ...grants.map(({ principalId }) => principalId),
    ...pageLinks.flatMap(({ rules }) => rules.groupIds ?? []),
    ...restrictions.map(({ id }) => id),
  ]);
}

/** Whether `namedPrincipals` may answer otherwise after this change, be it public or not. */
export const changesNamedPrincipals = ({ entity }: Change): boolean => NAMING_ENTITIES.has(entity);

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
