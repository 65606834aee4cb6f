// Each version has an audience, and visitors meet that of the published one. So a wider audience needs nothing to
// happen when its version goes live, whether by hand, by approval or by schedule.
import { type Db, insertRows } from '@/lib/base/platform';
import { isWithinAudience } from './compare-audiences';
import { itemKey } from './find-items';
import type { Item } from './item';

export type VersionKey = Pick<Item, 'id' | 'locale' | 'version'>;

export interface VersionAudience extends VersionKey {
  audience: string[];
}

const keyOf = (version: VersionKey): string => `${itemKey(version)}:${version.version}`;

const keysAsJson = (versions: VersionKey[]): string =>
  JSON.stringify(versions.map(({ id, locale, version }) => ({ id, locale, version })));

/** The version that visitors get or, of an item that has none, this one. */
export function publishedKey({ id, locale, version, publishedVersion }: Item): VersionKey {
  return { id, locale, version: publishedVersion ?? version };
}

/** Returns a function that tells who alone may see any of these versions. */
export async function audiencesOf(db: Db, versions: VersionKey[]): Promise<(version: VersionKey) => string[]> {
  if (versions.length === 0) return () => [];
  const rows = await db.$queryRaw<VersionAudience[]>`
    SELECT k.*, a."principalIds" AS audience
    FROM json_to_recordset(${keysAsJson(versions)}::json) AS k(id text, locale text, version int)
    JOIN "Audience" a ON a."contentId" = k.id AND a.locale = k.locale AND a.version = k.version`;
  const audiences = new Map(rows.map((row) => [keyOf(row), row.audience]));
  return (version) => audiences.get(keyOf(version)) ?? [];
}

/**
 * The audience of each latest version, less a widening that still waits, by `itemKey`. A widening was meant for the text
 * that it was saved with, so a translation or a restored version does not take it over.
 * @param baseOf the version whose audience was widened
 */
export async function settledAudiences(
  db: Db,
  items: Item[],
  baseOf: (item: Item) => VersionKey = publishedKey,
): Promise<Map<string, string[]>> {
  const audienceOf = await audiencesOf(db, [...items, ...items.map(baseOf)]);
  const settled = new Map<string, string[]>();
  for (const item of items) {
    const base = audienceOf(baseOf(item));
    const isWidened = await isWithinAudience(db, base, audienceOf(item));
    settled.set(itemKey(item), isWidened ? base : audienceOf(item));
  }
  return settled;
}

export async function writeAudiences(db: Db, versions: VersionAudience[]): Promise<void> {
  if (versions.length === 0) return;
  await db.$executeRaw`
    DELETE FROM "Audience" a USING json_to_recordset(${keysAsJson(versions)}::json) AS k(id text, locale text, version int)
    WHERE a."contentId" = k.id AND a.locale = k.locale AND a.version = k.version`;
  const rows = versions
    .filter(({ audience }) => audience.length > 0)
    .map(({ id, locale, version, audience }) => ({ contentId: id, locale, version, principalIds: audience }));
  await insertRows(db, 'Audience', rows);
}

/** Gives each of these new versions the audience of the one before it. */
export async function inheritAudiences(db: Db, versions: VersionKey[]): Promise<void> {
  if (versions.length === 0) return;
  await db.$executeRaw`
    INSERT INTO "Audience" ("contentId", locale, version, "principalIds")
    SELECT k.*, a."principalIds" FROM json_to_recordset(${keysAsJson(versions)}::json) AS k(id text, locale text, version int)
    JOIN "Audience" a ON a."contentId" = k.id AND a.locale = k.locale AND a.version = k.version - 1`;
}
