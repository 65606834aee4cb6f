import { containsSql, Prisma } from '@/lib/base/platform';
import { isTrue, type SourceDefinition } from '@/lib/definitions/catalog';
import { dayOf, type FieldDefinition, isMarkup, isNumeric, NUMBER_TEXT } from '@/lib/definitions/fields';
import { itemColumns, itemCount, type ItemQuery, itemRows } from '@/lib/model/content';
import { channelProperties } from '@/lib/model/structure';
import { dayOrInstantOrder } from './day-order';
import type { RowWindow, SourceContext, Table } from './types';

const { sql, raw, join, empty } = Prisma;

/** Plain rows have no translations: every locale reads and writes the same ones, which are kept in the default. */
export function rowsLocale({ locale, defaultLocale }: SourceContext, { isContent }: SourceDefinition): string {
  return isContent ? locale : defaultLocale;
}

/** What a page's list holds: the instance's own items, those published to it, and those that stand in for a translation. */
function listedQueries(
  context: SourceContext,
  source: SourceDefinition,
  ownQuery: ItemQuery & { serviceInstanceId: string },
  sharingIds: string[],
): (typeof ownQuery)[] {
  const { structure, locale, defaultLocale, isForPage } = context;
  if (!isForPage || !source.isContent) return [ownQuery];
  const { id, channelId, properties } = structure.serviceInstance(ownQuery.serviceInstanceId);
  // One of them may be in the trash.
  const others = structure.rows.serviceInstances.filter((instance) => sharingIds.includes(instance.id));
  const queries = [ownQuery, ...others.map((other) => ({ ...ownQuery, serviceInstanceId: other.id, placedIn: id }))];
  if (locale === defaultLocale) return queries;
  const { translationFallback } = { ...channelProperties(structure, channelId), ...properties };
  if (!isTrue(translationFallback?.[0])) return queries;
  return queries.flatMap((query) => [query, { ...query, locale: defaultLocale, missingIn: locale }]);
}

/** As `Flow.stateOf`: an item whose state the instance's workflow no longer has is placed by its pointers. */
function stateInWorkflow(context: SourceContext, t: Prisma.Sql): Prisma.Sql {
  const flow = context.flow();
  const stateIds = flow.workflow.states.map(({ id }) => id);
  return sql`CASE
    WHEN ${t}."serviceInstanceId" <> ${context.serviceInstanceId} OR ${t}."workflowState" = ANY(${stateIds}::text[]) THEN ${t}."workflowState"
    WHEN ${t}.version = ${t}."publishedVersion" THEN ${flow.firstState('isPublished').id}::text
    WHEN ${t}."publishedVersion" IS NOT NULL THEN ${flow.draftState(true).id}::text
    ELSE ${flow.start.id}::text END`;
}

/** The SQL of each implicit field, for the table with the alias `t`. */
function implicitColumns(context: SourceContext, t: Prisma.Sql, now: Date): Record<string, Prisma.Sql> {
  const columns = itemColumns(t);
  return {
    contentId: sql`${t}."contentId"`,
    serviceInstanceId: sql`${t}."serviceInstanceId"`,
    language: sql`${t}.locale`,
    get workflowState() {
      const state = stateInWorkflow(context, t);
      return sql`CASE WHEN ${t}.version = ${t}."scheduledVersion" THEN 'scheduled'
        WHEN ${t}.version IS DISTINCT FROM ${t}."publishedVersion" THEN ${state}
        WHEN ${t}."publishStartDate" > ${now} THEN 'scheduled' WHEN ${t}."publishEndDate" <= ${now} THEN 'expired'
        ELSE ${state} END`;
    },
    slug: sql`${t}.slug`,
    publishToServiceInstances: columns.placements,
    isPublished: sql`(${t}."publishedVersion" IS NOT NULL)`,
    publishStartDate: sql`${t}."publishStartDate"`,
    publishEndDate: sql`${t}."publishEndDate"`,
    publishToPrincipals: columns.audience,
    lastModifiedDate: sql`${t}."savedAt"`,
    createdDate: columns.createdAt,
    createdBy: columns.createdBy,
  };
}

/** For sanitised HTML, in which the value of each attribute is in double quotes. */
function withoutMarkup(html: Prisma.Sql): Prisma.Sql {
  const text = sql`regexp_replace(${html}, '<([^>"]|"[^"]*")*>', '', 'g')`;
  return sql`replace(replace(replace(${text}, '&lt;', '<'), '&gt;', '>'), '&amp;', '&')`;
}

/** The items that the portal stores for a source, in any number of service instances. */
export function portalTable(
  context: SourceContext,
  source: SourceDefinition,
  alias: string,
  instanceIds: string[],
  { id, items, sharingIds = [] }: Pick<RowWindow, 'id' | 'items'> & { sharingIds?: string[] },
): Table {
  const t = raw(alias);
  const now = new Date();
  const isHighlighted = sql`COALESCE(${t}.fields -> 'highlight' = 'true'::jsonb
    AND COALESCE(${t}.fields ->> 'highlightEndDate' > ${now.toISOString()} COLLATE "C", TRUE), FALSE)`;
  const implicit = implicitColumns(context, t, now);
  const key = sql`${t}."contentId"`;
  /** Undefined for a field that is stored in the item's JSON. */
  function columnOf(field: FieldDefinition): Prisma.Sql | undefined {
    if (field.roles.includes('isPrimaryKey')) return key;
    return field.origin === 'implicit' ? implicit[field.id] : undefined;
  }
  function sqlTypeOf(field: FieldDefinition): string {
    if (field.roles.includes('isPrimaryKey')) return 'text';
    if (isNumeric(field)) return 'numeric';
    if (field.type.comparesAs === 'boolean') return 'boolean';
    return columnOf(field) && field.type.comparesAs === 'dateTime' ? 'timestamptz' : 'text';
  }
  const jsonValueOf = (field: FieldDefinition): Prisma.Sql => sql`(${t}.fields -> ${field.id}::text)`;
  function typed(field: FieldDefinition): Prisma.Sql {
    if (field.isAdded && field.id === 'highlight') return isHighlighted;
    const column = columnOf(field);
    if (column) return column;
    const value = jsonValueOf(field);
    const text = sql`(${t}.fields ->> ${field.id}::text)`;
    // A value from before the field was retyped counts as none, unless it is a number's text.
    if (isNumeric(field)) {
      return sql`CASE WHEN jsonb_typeof(${value}) = 'number' THEN ${value}::numeric
        WHEN ${text} ~ ${NUMBER_TEXT.source}::text THEN ${text}::numeric END`;
    }
    if (field.type.comparesAs === 'boolean') return sql`COALESCE(${value} = 'true'::jsonb, false)`;
    const compared = context.ignoresMarkup && isMarkup(field) ? withoutMarkup(text) : text;
    return sql`${compared} COLLATE "und-x-icu"`;
  }
  const holdsDays = (field: FieldDefinition): boolean => !columnOf(field) && field.type.withoutDays !== undefined;

  const query = {
    view: context.view,
    sourceId: source.id,
    locale: rowsLocale(context, source),
    ids: id ? [id] : undefined,
    ...items,
  };
  const parts = instanceIds.flatMap((serviceInstanceId) =>
    id ? { ...query, serviceInstanceId } : listedQueries(context, source, { ...query, serviceInstanceId }, sharingIds),
  );

  return {
    dialect: 'postgresql',
    contains: (column, typed) => containsSql(sql`CAST(${column} AS text)`, typed),
    key,
    select: (field) => columnOf(field) ?? jsonValueOf(field),
    typed,
    sortKey: (field) => (holdsDays(field) ? dayOrInstantOrder(typed(field), context.timeZone) : typed(field)),
    bind(field, value) {
      const bound = sql`${String(value)}::text::${raw(sqlTypeOf(field))}`;
      if (!holdsDays(field)) return bound;
      // A whole day is compared with the day that the instant is in, so it equals each of its moments.
      const day = dayOf(String(value), context.timeZone);
      return sql`CASE WHEN length(${typed(field)}) = 10 THEN ${day}::text ELSE ${bound} END`;
    },
    hasEntry(field, values) {
      const tests = values.map((value) => sql`${jsonValueOf(field)} @> ${JSON.stringify(value)}::text::jsonb`);
      return sql`COALESCE(${join(tests, ' OR ')}, FALSE)`;
    },
    extras: [
      sql`${t}.version AS version, ${t}.locale AS locale, ${t}."publishStartDate" AS "publishedAt"`,
      ...(source.metaData.includes('highlight') ? [sql`${isHighlighted} AS "isHighlighted"`] : []),
    ],
    lastOrder: sql`${t}."listedAt" DESC, ${key} DESC${query.locale ? empty : sql`, ${t}.locale`}`,
    from() {
      const rows = parts.length > 0 ? join(parts.map(itemRows), ' UNION ALL ') : itemRows({ ...query, ids: [] });
      return sql`(${rows}) ${t}`;
    },
    size: () => join([raw('0'), ...parts.map(itemCount)], ' + '),
  };
}
