import { ADMINISTRATORS, ALL_USERS, type Change, type Db, DESIGNERS, REGISTERED_USERS } from '@/lib/base/platform';
import { grantedPrincipalIds } from '@/lib/model/access';
import { isStructural, loadStructure } from '@/lib/model/structure';

const BUILT_IN_GROUPS = [ADMINISTRATORS, REGISTERED_USERS, ALL_USERS, DESIGNERS];

const NAMING_ENTITIES = ['accessList', 'pageLink', 'content', 'serviceDocuments'];

/**
 * The users and groups that anything names to decide what someone sees. A page for an audience is rendered with no
 * others, so a new kind of rule must be listed here.
 */
export async function namedPrincipals(db: Db): Promise<Set<string>> {
  const structure = await loadStructure(db);
  const restrictions = await db.$queryRaw<{ id: string }[]>`
    SELECT unnest("principalIds") AS id FROM "Audience" UNION SELECT unnest(audience) FROM "ServiceDocument"`;
  return new Set([
    ...BUILT_IN_GROUPS,
    ...grantedPrincipalIds(structure),
    ...structure.rows.pageLinks.flatMap(({ rules }) => rules.groupIds ?? []),
    ...restrictions.map(({ id }) => id),
  ]);
}

/**
 * Whether `namedPrincipals` may answer otherwise after this change, be it public or not. A part of the structure brings
 * its lists along when it is copied, imported or restored.
 */
export function changesNamedPrincipals(change: Change): boolean {
  return isStructural(change) || NAMING_ENTITIES.includes(change.entity);
}
