import { z } from 'zod';
import { type Context, groupBy, notFound } from '@/lib/base/platform';
import { loadCatalog, type SourceDefinition } from '@/lib/definitions/catalog';
import { declaredValues, fieldValue, publicValue } from '@/lib/definitions/fields';
import {
  embedWarnings,
  imageWarnings,
  parentWarnings,
  removalWarnings,
  urlWarnings,
  warningSchema,
} from '@/lib/features/publishing';
import { can } from '@/lib/model/access';
import {
  audiencesOf,
  branchesOf,
  type Collection,
  contentTypeOf,
  findItems,
  type Item,
  ITEM_STATES,
  openCollection,
  placementsOf,
  publishedKey,
  sourceOfItem,
  stateOf,
  type View,
  viewFor,
} from '@/lib/model/content';
import { fileInfoSchema, filesOfRows } from '@/lib/model/media';
import { loadStructure } from '@/lib/model/structure';
import { currentPaths } from '@/lib/model/urls';
import { toApiValues } from './api-values';

export const contentSchema = z.object({
  id: z.string(),
  serviceInstanceId: z.string(),
  contentType: z.string().describe('Its service’s id. For any source but the first, `/` and the source’s id follow'),
  locale: z.string(),
  version: z.int(),
  publishedVersion: z.int().nullable(),
  state: z.enum(ITEM_STATES),
  workflowState: z.string(),
  url: z.string().nullable().describe('A path; null when no page shows the details of this instance'),
  slug: z.string().nullable(),
  publishStartDate: z.iso.datetime().nullable(),
  publishEndDate: z.iso.datetime().nullable(),
  publishToPrincipals: z.array(z.string()).describe('Of this version'),
  publishedToPrincipals: z.array(z.string()).nullable().describe('Of the published version, which is in force'),
  publishToServiceInstances: z.array(z.string()),
  savedAt: z.iso.datetime(),
  fields: z.record(z.string(), z.unknown()),
  wholeDays: z
    .record(z.string(), z.iso.date())
    .optional()
    .describe('The dates that have no time, by their paths. `fields` has the instants at which they begin'),
  files: z.record(z.string(), z.array(fileInfoSchema)).describe('For each field that holds files of the portal'),
});

export type Content = z.infer<typeof contentSchema>;

/** Editors get removed fields and the blocks whose type has gone, so that saving what they read loses nothing. */
function forVisitors(item: Item, source: SourceDefinition | undefined): Item {
  const fields = source ? declaredValues(source.allFields, item.fields) : { ...item.fields };
  for (const field of source?.allFields ?? []) {
    const value = fieldValue(fields, field.id);
    if (value) fields[field.id] = publicValue(field, value);
  }
  return { ...item, fields };
}

export async function presentItems({ db, actor }: Context, stored: Item[]): Promise<Content[]> {
  const definitions = { structure: await loadStructure(db), catalog: await loadCatalog() };
  const branchOf = await branchesOf(db, definitions.structure, stored);
  const items = stored.map((item) =>
    can({ ...definitions, actor }, 'EDIT_SERVICE_INSTANCE_CONTENT', branchOf(item))
      ? item
      : forVisitors(item, sourceOfItem(definitions, item)),
  );
  const linksByItem = new Map<Item, Pick<Content, 'url' | 'files'>>();
  for (const [locale, inLocale] of groupBy(items, (item) => item.locale)) {
    const rows = inLocale.map((item) => ({
      id: item.id,
      fields: sourceOfItem(definitions, item)?.allFields ?? [],
      values: item.fields,
    }));
    const rowIds = rows.map(({ id }) => id);
    const paths = await currentPaths(db, rowIds, locale);
    const files = await filesOfRows(db, rows, locale);
    for (const [index, item] of inLocale.entries()) {
      linksByItem.set(item, { url: paths.get(item.id)?.path ?? null, files: files[index] ?? {} });
    }
  }
  const ids = items.map(({ id }) => id);
  const audienceOf = await audiencesOf(db, [...items, ...items.map(publishedKey)]);
  const placements = await placementsOf(db, ids);
  return items.map((item) => {
    const { id, serviceInstanceId, locale, version, publishedVersion, slug, fields } = item;
    const { channelId, serviceId } = definitions.structure.serviceInstance(serviceInstanceId);
    const service = definitions.catalog.services.get(serviceId);
    const timeZone = definitions.structure.websiteOf(channelId)?.timeZone ?? 'UTC';
    return {
      id,
      serviceInstanceId,
      contentType: service ? contentTypeOf(service, item.sourceId) : serviceId,
      locale,
      version,
      publishedVersion,
      state: stateOf(item),
      workflowState: item.workflowState,
      url: linksByItem.get(item)?.url ?? null,
      slug,
      publishStartDate: item.publishStartDate?.toISOString() ?? null,
      publishEndDate: item.publishEndDate?.toISOString() ?? null,
      publishToPrincipals: audienceOf(item),
      publishedToPrincipals: publishedVersion === null ? null : audienceOf(publishedKey(item)),
      publishToServiceInstances: placements.get(id) ?? [],
      savedAt: item.savedAt.toISOString(),
      ...toApiValues(sourceOfItem(definitions, item)?.allFields ?? [], fields, timeZone),
      files: linksByItem.get(item)?.files ?? {},
    };
  });
}

export async function presentItem(context: Context, item: Item): Promise<Content> {
  const [content] = await presentItems(context, [item]);
  return content as Content;
}

export const savedContentSchema = contentSchema.extend({
  warnings: z.array(warningSchema).optional().describe('Only if the save removed or changed something'),
});

/** @param pathBefore none for a new item or translation */
export async function presentSaved(
  context: Context,
  collection: Collection,
  item: Item,
  inputs: Record<string, unknown> = {},
  pathBefore?: string,
): Promise<z.infer<typeof savedContentSchema>> {
  const removals = removalWarnings(collection.source.allFields, inputs, collection);
  const urls = await urlWarnings(context.db, item, pathBefore);
  const images = await imageWarnings(context.db, collection.source.allFields, inputs, item, collection);
  const embeds = await embedWarnings(context.db, collection.source.allFields, inputs, item.fields, collection);
  const warnings = [...removals, ...images, ...embeds, ...urls, ...(await parentWarnings(context.db, item))];
  const content = await presentItem(context, item);
  return warnings.length > 0 ? { ...content, warnings } : content;
}

export async function viewOf({ db, actor }: Context): Promise<View> {
  return viewFor({ actor, structure: await loadStructure(db) });
}

/** Plain rows, such as a form's submissions, are public only through an interface that shows them. */
export async function authorizeReading(context: Context, { source, instance }: Collection): Promise<void> {
  if (source.isContent) return;
  const policy = await context.policy();
  policy.authorize('EDIT_SERVICE_INSTANCE_CONTENT', instance.id);
}

/** The item in a locale or, if none is named, in the first of its website's locales that it has. */
export async function findTranslation(context: Context, id: string, locale?: string): Promise<Item> {
  const translations = await findItems(context.db, { view: await viewOf(context), ids: [id], locale });
  const [first] = translations;
  if (!first) throw notFound('content', locale ? `${id}" in "${locale}` : id);
  const collection = await openCollection(context, first.serviceInstanceId, first.sourceId);
  await authorizeReading(context, collection);
  const inWebsiteOrder = collection.locales.flatMap((wanted) => translations.filter((item) => item.locale === wanted));
  return inWebsiteOrder[0] ?? first;
}
