import { z } from 'zod';
import { ADMINISTRATORS, type Db, groupBy, idSchema, type Prisma, zodMessage } from '@/lib/base/platform';
import { portableAnswerSchema } from '@/lib/features/forms';
import { type History, isSameAudience, readHistories } from '@/lib/model/content';
import { localeSchema } from '@/lib/model/structure';

const instant = z.iso.datetime();
const pointer = z.int32().positive();

const versionSchema = z.object({
  version: pointer,
  fields: z.record(z.string(), z.json()),
  slug: z.string().nullable(),
  publishStartDate: instant.nullable(),
  publishEndDate: instant.nullable(),
  savedAt: instant,
  savedBy: z.string().nullable(),
  workflowState: z.string(),
  isArchived: z.boolean(),
  transition: z.string().nullable(),
  comment: z.string().nullable(),
  /** By default, the item's. */
  audience: z.array(idSchema).optional(),
  files: z.array(z.object({ fileId: idSchema, fieldId: z.string() })),
});

const translationSchema = z
  .object({
    locale: localeSchema,
    publishedVersion: pointer.nullable(),
    scheduledVersion: pointer.nullable(),
    /** The oldest first. */
    versions: z.array(versionSchema).min(1),
  })
  .refine(
    ({ versions, publishedVersion, scheduledVersion }) =>
      [publishedVersion, scheduledVersion].every(
        (wanted) => wanted === null || versions.some(({ version }) => version === wanted),
      ),
    zodMessage('missing_version'),
  );

const path = z.string().startsWith('/').max(2100);

export const pathSchema = z.object({ websiteId: idSchema, locale: localeSchema, path, currentFor: path.nullish() });

export const itemSchema = z.object({
  id: idSchema,
  serviceInstanceId: idSchema,
  sourceId: z.string(),
  importKey: z.string().nullable(),
  createdAt: instant,
  /** For a reader that knows no audiences of versions, as release 1.0.0. It opens none of them to more people. */
  audience: z.array(idSchema),
  placements: z.array(idSchema),
  /** The paths that visitors have known it by. */
  paths: z.array(pathSchema),
  locales: z.array(translationSchema).min(1),
  /** For a file of a library outside the channel, which came along because the content uses it: that library's service. */
  borrowedFrom: z.string().optional(),
  answer: portableAnswerSchema.optional(),
});

/** An item with all its versions. Instants are in UTC, so they mean the same everywhere. */
export type PortableItem = z.infer<typeof itemSchema>;
export type Translation = PortableItem['locales'][number];
export type Version = Translation['versions'][number];

/** The one restriction that the versions in use have. Where they have several, only administrators are in all for sure. */
function strictestAudience(locales: History['locales']): string[] {
  const inUse = locales.flatMap(({ versions, publishedVersion, scheduledVersion }) => {
    const numbers = [publishedVersion, scheduledVersion, versions.at(-1)?.version];
    return versions.filter(({ version }) => numbers.includes(version));
  });
  const [first = [], ...others] = inUse.map(({ audience }) => audience).filter(({ length }) => length > 0);
  return others.every((audience) => isSameAudience(audience, first)) ? first : [ADMINISTRATORS];
}

/** Reads the items with these ids, except those in the trash. */
export async function readItems(db: Db, ids: string[]): Promise<PortableItem[]> {
  const histories = await readHistories(db, ids);
  const paths = await db.$queryRaw<(PortableItem['paths'][number] & { resourceId: string })[]>`
    SELECT "resourceId", "websiteId", locale, path, CASE WHEN "isCurrent" THEN wanted END AS "currentFor"
    FROM "WebPath" WHERE "resourceId" = ANY(${ids}::text[]) AND "wasPublic" ORDER BY key`;
  const uses = await db.$queryRaw<Prisma.FileUseModel[]>`
    SELECT * FROM "FileUse" WHERE "contentId" = ANY(${ids}::text[]) ORDER BY "fileId" COLLATE "C", "fieldId" COLLATE "C"`;
  const pathsByItem = groupBy(paths, ({ resourceId }) => resourceId);
  const usesByVersion = groupBy(uses, ({ contentId, locale, version }) => `${contentId} ${locale} ${version}`);

  function filesOf(id: string, locale: string, version: number): Version['files'] {
    const versionUses = usesByVersion.get(`${id} ${locale} ${version}`) ?? [];
    return versionUses.map(({ fileId, fieldId }) => ({ fileId, fieldId }));
  }
  return histories.map(({ locales, ...item }) => ({
    ...item,
    audience: strictestAudience(locales),
    paths: (pathsByItem.get(item.id) ?? []).map((row) => ({
      websiteId: row.websiteId,
      locale: row.locale,
      path: row.path,
      currentFor: row.currentFor,
    })),
    locales: locales.map((translation) => ({
      ...translation,
      versions: translation.versions.map((entry) => ({
        ...entry,
        files: filesOf(item.id, translation.locale, entry.version),
      })),
    })),
  }));
}
