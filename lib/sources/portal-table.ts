import { itemRows } from '@/lib/content';
import { isNumeric, type FieldDefinition, type SourceDefinition } from '@/lib/definitions';
import { Prisma } from '@/lib/platform';
import type { SourceContext, Table } from './types';

const { sql, raw, join } = Prisma;

/** Plain rows have no translations: every locale reads and writes the same ones, which are kept in the default. */
export function rowsLocale({ locale, defaultLocale }: SourceContext, { isContent }: SourceDefinition): string {
  return isContent ? locale : defaultLocale;
}

/** The items that the portal stores for a source, in any number of service instances. */
export function portalTable(
  context: SourceContext,
  source: SourceDefinition,
  alias: string,
  instanceIds: string[],
  id?: string,
): Table {
  const t = raw(alias);
  const implicit: Record<string, Prisma.Sql> = {
    contentId: sql`${t}."contentId"`,
    serviceInstanceId: sql`${t}."serviceInstanceId"`,
    language: sql`${t}.locale`,
    workflowState: sql`CASE WHEN ${t}."publishedVersion" IS NULL THEN 'draft' WHEN ${t}."publishedVersion" = ${t}.version THEN 'published' ELSE 'inRevision' END`,
    isPublished: sql`(${t}."publishedVersion" IS NOT NULL)`,
    publishStartDate: sql`${t}."publishStartDate"`,
    publishEndDate: sql`${t}."publishEndDate"`,
    publishToPrincipals: sql`(SELECT array_to_string("principalIds", ',') FROM "Audience" WHERE "contentId" = ${t}."contentId")`,
    lastModifiedDate: sql`${t}."savedAt"`,
    createdDate: sql`(SELECT "createdAt" FROM "Content" WHERE id = ${t}."contentId")`,
    createdBy: sql`(SELECT "savedBy" FROM "ContentVersion" WHERE "contentId" = ${t}."contentId" AND locale = ${t}.locale AND version = 1)`,
  };
  const key = sql`${t}."contentId"`;
  const own = (field: FieldDefinition): Prisma.Sql | undefined =>
    field.roles.includes('isPrimaryKey') ? key : field.origin === 'implicit' ? implicit[field.id] : undefined;
  const stored = (field: FieldDefinition): Prisma.Sql => sql`(${t}.fields -> ${field.id}::text)`;

  return {
    dialect: 'postgresql',
    key,
    select: (field) => own(field) ?? stored(field),
    typed(field) {
      const value = stored(field);
      // A value from before the field was retyped counts as none.
      const number = sql`CASE WHEN jsonb_typeof(${value}) = 'number' THEN ${value}::numeric END`;
      const text = sql`(${t}.fields ->> ${field.id}::text) COLLATE "und-x-icu"`;
      return (
        own(field) ??
        (isNumeric(field.dataType)
          ? number
          : field.dataType === 'boolean'
            ? sql`COALESCE(${value} = 'true'::jsonb, false)`
            : text)
      );
    },
    bind(field, value) {
      const type = field.roles.includes('isPrimaryKey')
        ? 'text'
        : isNumeric(field.dataType)
          ? 'numeric'
          : field.dataType === 'boolean'
            ? 'boolean'
            : own(field) && field.dataType === 'dateTime'
              ? 'timestamptz'
              : 'text';
      return sql`${String(value)}::text::${raw(type)}`;
    },
    extras: [sql`${t}.version AS version`, sql`${t}."publishStartDate" AS "publishedAt"`],
    lastOrder: sql`${t}."listedAt" DESC, ${key} DESC`,
    from() {
      const query = {
        view: context.view,
        sourceId: source.id,
        locale: rowsLocale(context, source),
        ids: id ? [id] : undefined,
      };
      const parts = instanceIds.map((serviceInstanceId) => itemRows({ ...query, serviceInstanceId }));
      return sql`(${parts.length > 0 ? join(parts, ' UNION ALL ') : itemRows({ ...query, ids: [] })}) ${t}`;
    },
  };
}
