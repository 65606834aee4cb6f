import { can } from '@/lib/access';
import { Prisma, type Actor } from '@/lib/platform';

/** Which version of each item a query reads, as a condition on the item `c` and its version `v`. */
export type View = Prisma.Sql;

/** The visibility rule: the published version, within its dates. Every read for a visitor goes through it. */
export function visible(): View {
  const now = new Date();
  return Prisma.sql`v.version = c."publishedVersion" AND c."publishStartDate" <= ${now}
    AND (c."publishEndDate" IS NULL OR c."publishEndDate" > ${now})`;
}

export const LATEST: View = Prisma.sql`v.version = c."latestVersion"`;

/** The version that an item's URL follows: a draft does not move a published item. */
export const PUBLISHED_OR_LATEST: View = Prisma.sql`v.version = COALESCE(c."publishedVersion", c."latestVersion")`;

/** Publishers work on the latest version; everyone else sees what visitors see. */
export function viewFor(actor: Actor): View {
  return can(actor, 'EDIT_SERVICE_INSTANCE_CONTENT') ? LATEST : visible();
}
