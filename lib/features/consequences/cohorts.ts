// People who have the same rights before a write, and the same after it, are asked about once.
import { message, plainText } from '@/lib/base/language';
import {
  type Actor,
  ADMINISTRATORS,
  ALL_USERS,
  type ConsequenceLine,
  type Db,
  DESIGNERS,
  groupBy,
  GUEST,
  REGISTERED_USERS,
} from '@/lib/base/platform';
import { grantedPrincipalIds } from '@/lib/model/access';
import type { Comparison } from './comparison';

export interface Cohort {
  before: Actor;
  after: Actor;
  /** None for the guests. */
  users: { id: string; name: string; login: string }[];
}

const GUESTS: Cohort = { before: GUEST, after: GUEST, users: [] };

/** Guests first, and then by name. The login tells namesakes apart. */
export function peopleLines(cohorts: Cohort[]): ConsequenceLine[] {
  const guests = cohorts.includes(GUESTS) ? [message('all_guests')] : [];
  const names = cohorts.flatMap(({ users }) =>
    users.map(({ name, login }) => (name === login ? name : `${name} (${login})`)),
  );
  const people = names.sort((a, b) => a.localeCompare(b, 'en')).map(plainText);
  return [...guests, ...people].map((text) => ({ text }));
}

/** Tells a user's own id and those of all their groups, however deeply nested. */
async function loadMemberships(db: Db): Promise<(userId: string) => string[]> {
  const rows = await db.membership.findMany();
  const byMember = groupBy(rows, ({ memberId }) => memberId);
  return (userId) => {
    const ids = new Set([userId, ALL_USERS, REGISTERED_USERS]);
    // A set's iterator also visits what is added meanwhile.
    for (const id of ids) for (const { groupId } of byMember.get(id) ?? []) ids.add(groupId);
    return [...ids];
  };
}

/**
 * The guests, and all users who can sign in before the write and after it.
 * @param audienceIds the groups and users that items are restricted to
 */
export async function cohortsOf({ before, after }: Comparison, audienceIds: string[]): Promise<Cohort[]> {
  const grantedIds = [before, after].flatMap(({ structure }) => grantedPrincipalIds(structure));
  const named = new Set([ADMINISTRATORS, DESIGNERS, ...audienceIds, ...grantedIds]);
  const query = { where: { isDisabled: false }, select: { id: true, name: true, login: true } } as const;
  const formerUsers = await before.db.user.findMany(query);
  const formerIds = new Set(formerUsers.map(({ id }) => id));
  const users = await after.db.user.findMany(query);
  const oldPrincipalsOf = await loadMemberships(before.db);
  const newPrincipalsOf = await loadMemberships(after.db);

  const cohorts = new Map<string, Cohort>();
  for (const user of users.filter(({ id }) => formerIds.has(id))) {
    const oldIds = oldPrincipalsOf(user.id).filter((id) => named.has(id));
    const newIds = newPrincipalsOf(user.id).filter((id) => named.has(id));
    const key = `${oldIds.sort().join()} ${newIds.sort().join()}`;
    const cohort = cohorts.get(key) ?? {
      before: { ...user, kind: 'user', principalIds: oldIds },
      after: { ...user, kind: 'user', principalIds: newIds },
      users: [],
    };
    cohort.users.push(user);
    cohorts.set(key, cohort);
  }
  return [GUESTS, ...cohorts.values()];
}
