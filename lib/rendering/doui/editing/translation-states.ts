import { findItems, Flow, LATEST } from '@/lib/model/content';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import { editHref } from '@/lib/features/publishing';
import { localesOf } from '@/lib/model/structure';
import type { DouiContext } from '../controls/control';
import type { Row, TranslationState } from '../views';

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
  const flow = new Flow(request, instance);
  const items = await findItems(db, { view: LATEST, ids, serviceInstanceId: instance.id }, { fieldIds: [] });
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
