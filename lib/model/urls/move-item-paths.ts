// Renaming or moving a channel changes only how its items' paths begin. The database does that alone, without an item being read.
import { type Context, Prisma } from '@/lib/base/platform';
import { normalizePath, PATTERN_PROPERTY } from '@/lib/definitions/extensions';
import { translationRows } from '@/lib/model/content';
import type { PropertyBag } from '@/lib/model/structure';
import { MAX_PATH_LENGTH, pathKeySql } from './path-key';
import { MAX_DEPTH, prefixChange } from './path-prefixes';

const { sql } = Prisma;

const ANCESTRAL_START = '${ancestralPath}/';

export interface PrefixMove {
  serviceInstanceId: string;
  websiteId: string;
  locale: string;
  /** Both with the locale's prefix. */
  from: string;
  to: string;
}

/** Whether the built-in resolver puts the ancestral path first, and uses it for nothing else. */
export function beginsWithAncestralPath(properties: PropertyBag): boolean {
  const [pattern = ANCESTRAL_START, ...laterStages] = properties[PATTERN_PROPERTY] ?? [];
  const rest = pattern.slice(ANCESTRAL_START.length);
  return laterStages.length === 0 && pattern.startsWith(ANCESTRAL_START) && !rest.includes('ancestralPath');
}

/** The resolver must leave both prefixes as they are, and no old path may be among the new ones. */
export function canMove({ from, to }: PrefixMove): boolean {
  const isPlain = (prefix: string): boolean =>
    normalizePath(prefix) === prefix && prefix.split('/').length <= MAX_DEPTH;
  return isPlain(from) && isPlain(to) && !to.startsWith(`${from}/`) && !from.startsWith(`${to}/`);
}

/**
 * Gives the items their new prefixes, each with the suffix that it had, and makes their old paths redirect.
 * Returns the ids of those that have to claim a path themselves, as when theirs is taken. The oldest come first.
 */
export async function moveItemPaths(context: Context, moves: PrefixMove[]): Promise<string[]> {
  const remainingIds = new Set<string>();
  for (const move of moves) for (const id of await moveInLocale(context, move)) remainingIds.add(id);
  return [...remainingIds].sort();
}

async function moveInLocale(context: Context, move: PrefixMove): Promise<string[]> {
  const { db } = context;
  const { serviceInstanceId, websiteId, locale, from, to } = move;
  const items = sql`(${translationRows('any')}) t WHERE t.locale = ${locale}`;
  const itemIds = sql`SELECT id FROM ${items} AND t."serviceInstanceId" = ${serviceInstanceId}`;
  const isCurrent = sql`p.locale = ${locale} AND p."isCurrent"`;
  const moved = (path: Prisma.Sql): Prisma.Sql => sql`${to} || substr(${path}, ${from.length + 1}::int)`;
  // An import can bring any path, so only those that were made here are moved.
  const isMovable = sql`starts_with(p.wanted, ${`${from}/`}) AND starts_with(p.path, p.wanted)
    AND p.path !~ '[^a-z0-9_/-]' AND (p.path = p.wanted OR substr(p.path, length(p.wanted) + 1) ~ '^-[0-9]+$')
    AND length(p.wanted) <= ${MAX_PATH_LENGTH + from.length - to.length}`;
  // These statements have no joins. The planner knows nothing of a new prefix, and would compare each row with each.
  await db.$executeRaw`
    WITH retired AS (
      UPDATE "WebPath" p SET "isCurrent" = FALSE
      WHERE p."resourceId" = ANY(ARRAY(${itemIds})) AND (${isCurrent} AND ${isMovable}) IS TRUE
      RETURNING p."resourceId", ${moved(sql`p.path`)} AS path, ${moved(sql`p.wanted`)} AS wanted)
    INSERT INTO "WebPath" AS former (key, "websiteId", path, type, "resourceId", locale, "isCurrent", wanted, "wasPublic")
    SELECT ${pathKeySql(websiteId, sql`path`)}, ${websiteId}, path, 'content', "resourceId", ${locale}, TRUE, wanted,
      (SELECT "publishedVersion" IS NOT NULL FROM ${items} AND t.id = retired."resourceId")
    FROM retired
    ON CONFLICT (key) DO UPDATE SET "isCurrent" = TRUE, path = excluded.path, wanted = excluded.wanted
    WHERE former."resourceId" = excluded."resourceId" AND former.locale = excluded.locale AND NOT former."isCurrent"`;
  // What only a draft had leaves no redirect.
  await db.$executeRaw`DELETE FROM "WebPath" WHERE type = 'content' AND NOT "isCurrent" AND NOT "wasPublic"`;
  await context.announce([prefixChange(websiteId, from), prefixChange(websiteId, to)]);

  const remaining = await db.$queryRaw<{ id: string }[]>`
    ${itemIds} EXCEPT SELECT "resourceId" FROM "WebPath" p WHERE ${isCurrent} AND starts_with(p.wanted, ${`${to}/`})`;
  return remaining.map(({ id }) => id);
}
