import { z } from 'zod';
import { idSchema, Prisma, type Db } from '@/lib/base/platform';
import { localeSchema } from '@/lib/model/structure';

const { sql, raw } = Prisma;

const instant = z.iso.datetime();
const pointer = z.int32().positive();

const versionSchema = z.object({
  version: pointer,
  fields: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()])),
  slug: z.string().nullable(),
  publishStartDate: instant.nullable(),
  publishEndDate: instant.nullable(),
  savedAt: instant,
  savedBy: z.string().nullable(),
  workflowState: z.string(),
  isArchived: z.boolean(),
  transition: z.string().nullable(),
  comment: z.string().nullable(),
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
        (own) => own === null || versions.some(({ version }) => version === own),
      ),
    'It points at a version that it lacks.',
  );

const path = z.string().startsWith('/').max(2100);

export const pathSchema = z.object({ websiteId: idSchema, locale: localeSchema, path, currentFor: path.nullish() });

export const itemSchema = z.object({
  id: idSchema,
  serviceInstanceId: idSchema,
  sourceId: z.string(),
  importKey: z.string().nullable(),
  createdAt: instant,
  audience: z.array(idSchema),
  placements: z.array(idSchema),
  /** Those that visitors have known it by. */
  paths: z.array(pathSchema),
  locales: z.array(translationSchema).min(1),
  /** For a file of a library outside the channel, which came along because the content uses it: that library's service. */
  borrowedFrom: z.string().optional(),
});

/** An item with all its versions. Instants are in UTC, so they mean the same everywhere. */
export type PortableItem = z.infer<typeof itemSchema>;
export type Translation = PortableItem['locales'][number];
export type Version = Translation['versions'][number];

const iso = (column: string): Prisma.Sql =>
  raw(
    `'${column.slice(2)}', to_char(${column.slice(0, 2)}"${column.slice(2)}" AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
  );

/** Those that exist outside the trash, by id. */
export async function readItems(db: Db, ids: string[]): Promise<PortableItem[]> {
  const versions = sql`
    SELECT json_agg(json_build_object('version', version, 'fields', fields, 'slug', slug, ${iso('v.publishStartDate')},
      ${iso('v.publishEndDate')}, ${iso('v.savedAt')}, 'savedBy', "savedBy", 'workflowState', v."workflowState",
      'isArchived', "isArchived", 'transition', transition, 'comment', comment,
      'files', ARRAY(SELECT json_build_object('fileId', "fileId", 'fieldId', "fieldId") FROM "FileUse" u
        WHERE u."contentId" = v."contentId" AND u.locale = v.locale AND u.version = v.version
        ORDER BY "fileId" COLLATE "C", "fieldId" COLLATE "C")) ORDER BY version)
    FROM "ContentVersion" v WHERE v."contentId" = c.id AND v.locale = l.locale`;
  const rows = await db.$queryRaw<{ item: string }[]>`
    SELECT json_build_object('id', id, 'serviceInstanceId', "serviceInstanceId", 'sourceId', "sourceId", 'importKey', "importKey",
      ${iso('c.createdAt')},
      'audience', COALESCE((SELECT "principalIds" FROM "Audience" WHERE "contentId" = c.id), '{}'),
      'placements', ARRAY(SELECT p."serviceInstanceId" FROM "Placement" p WHERE "contentId" = c.id ORDER BY 1),
      'paths', ARRAY(SELECT json_build_object('websiteId', "websiteId", 'locale', locale, 'path', path,
        'currentFor', CASE WHEN "isCurrent" THEN wanted END) FROM "WebPath"
        WHERE "resourceId" = c.id AND "wasPublic" ORDER BY key),
      'locales', ARRAY(SELECT json_build_object('locale', locale, 'publishedVersion', "publishedVersion",
          'scheduledVersion', "scheduledVersion", 'versions', (${versions}))
        FROM "ContentLocale" l WHERE "contentId" = c.id AND "deletedAt" IS NULL ORDER BY locale COLLATE "C"))::text AS item
    FROM "Content" c WHERE id = ANY(${ids}::text[]) ORDER BY id COLLATE "C"`;
  return rows.map(({ item }) => JSON.parse(item) as PortableItem).filter(({ locales }) => locales.length > 0);
}
