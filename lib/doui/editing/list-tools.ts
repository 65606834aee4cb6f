import { findItems, Flow, LATEST } from '@/lib/content';
import type { FieldDefinition, SourceDefinition } from '@/lib/definitions';
import { editHref } from '@/lib/publishing';
import { localesOf } from '@/lib/structure';
import type { DouiContext } from '../controls/control';
import type { AdminListView, Row } from '../views';

const ORDER_PARAMETER = 'lumOrderBy';

/** The order that a column's heading has asked for, among the fields that the list shows. */
export function askedOrder(
  parameters: URLSearchParams,
  fields: FieldDefinition[],
): SourceDefinition['orderBy'] | undefined {
  const [, fieldId, descending] = /^(.*?)( DESC)?$/s.exec(parameters.get(ORDER_PARAMETER) ?? '') ?? [];
  return fieldId && fields.some(({ id }) => id === fieldId) ? [{ fieldId, isDescending: !!descending }] : undefined;
}

export function sortLinks({ parameters, request }: DouiContext, fields: FieldDefinition[]): AdminListView['sorts'] {
  const [current] = askedOrder(parameters, fields) ?? [];
  const kept = [...parameters].filter(([name]) => ![ORDER_PARAMETER, 'page', 'lumForm'].includes(name));
  // A relation's key would sort by id, and not by the name that it shows.
  const sortable = request.page
    ? []
    : fields.filter(({ id, lookup, origin }) => !id.includes('.') && !(lookup && origin === 'stored'));
  return Object.fromEntries(
    sortable.map(({ id }) => {
      const direction = current?.fieldId === id ? (current.isDescending ? 'descending' : 'ascending') : undefined;
      const query = new URLSearchParams([...kept, [ORDER_PARAMETER, direction === 'ascending' ? `${id} DESC` : id]]);
      return [id, { direction, href: `${request.path}?${query.toString()}` }];
    }),
  );
}

export interface TranslationState {
  locale: string;
  /** Absent while there is no such translation. */
  state?: string;
  /** The default locale's text has changed since it was saved. */
  isBehind: boolean;
  href?: string;
}

/** Where each item stands in each of the website's locales. */
export async function translationStates(
  context: Pick<DouiContext, 'db' | 'request' | 'language'>,
  source: SourceDefinition,
  ids: string[],
): Promise<Map<string, TranslationState[]>> {
  const { db, request, language } = context;
  const { instance, structure } = request;
  const locales = localesOf(structure.websiteOf(instance.channelId));
  if (locales.length < 2 || !source.isContent || source.storage !== 'portal') return new Map();
  const [flow, items] = [
    new Flow(request, instance),
    await findItems(db, { view: LATEST, ids, serviceInstanceId: instance.id }, { fieldIds: [] }),
  ];
  // A version that only moved through the workflow has the same text as the one before.
  const changes = await db.$queryRaw<{ id: string; at: Date }[]>`
    SELECT v."contentId" AS id, max(v."savedAt") AS at FROM "ContentVersion" v
    LEFT JOIN "ContentVersion" p ON p."contentId" = v."contentId" AND p.locale = v.locale AND p.version = v.version - 1
    WHERE v."contentId" = ANY(${ids}::text[]) AND v.locale = ${locales[0]} AND v.fields IS DISTINCT FROM p.fields GROUP BY 1`;
  const statesOf = (id: string): TranslationState[] =>
    locales.map((locale) => {
      const item = items.find((each) => each.id === id && each.locale === locale);
      return {
        locale,
        state: item && flow.describe(item, language),
        isBehind: !!item && changes.some((change) => change.id === id && change.at > item.savedAt),
        href: editHref(request, { id, locale, serviceInstanceId: instance.id, sourceId: source.id }),
      };
    });
  return new Map(ids.map((id) => [id, statesOf(id)]));
}

export async function withTranslations(context: DouiContext, source: SourceDefinition, rows: Row[]): Promise<Row[]> {
  const states = await translationStates(
    context,
    source,
    rows.map(({ id }) => id),
  );
  return rows.map((row) => ({
    ...row,
    translations: states.get(row.id)?.filter(({ locale }) => locale !== context.locale),
  }));
}
