import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { type Db, defineOperation, listInput, listOutput, notFound, toList } from '@/lib/base/platform';
import { loadCatalog, localize } from '@/lib/definitions/catalog';
import {
  diffSchema,
  diffTexts,
  type FieldDefinition,
  type FieldValue,
  fieldValue,
  hasBlocks,
} from '@/lib/definitions/fields';
import { userNames } from '@/lib/model/access';
import {
  checkVersion,
  countVersions,
  findItems,
  findVersions,
  type Item,
  itemKey,
  openItem,
  saveItem,
  settledAudiences,
  storedFields,
  versionBefore,
  versionNumbered,
  viewFor,
} from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { describeValue } from './describe-value';
import { diffAudiences } from './diff-audiences';
import { blockDiffSchema, diffBlocks } from './diff-blocks';
import { forEditorsOfItem, itemInput, languageInput } from './item-input';

const versionNumber = z.coerce
  .number()
  .int()
  .min(0)
  .max(2 ** 31 - 1);

async function findVersion(db: Db, { id, locale }: Item, version: number): Promise<Item> {
  const [item] = await findItems(db, { view: versionNumbered(version), ids: [id], locale });
  if (!item) throw notFound('version', String(version));
  return item;
}

export const listVersions = defineOperation({
  name: 'contents:versions',
  summary: 'List the versions of an item, newest first',
  ...forEditorsOfItem,
  kind: 'read',
  route: { method: 'GET', path: '/contents/{id}/versions' },
  input: itemInput.extend({ language: languageInput, ...listInput }),
  output: listOutput(
    z.object({
      version: z.int(),
      savedAt: z.iso.datetime(),
      by: z.string().nullable(),
      state: z.string().describe('The name of its state in the workflow'),
      transition: z.string().nullable(),
      comment: z.string().nullable(),
      isPublished: z.boolean().describe('It is the one that visitors get'),
    }),
  ),
  async handler(context, { id, locale, language, ...window }) {
    const { latest, collection } = await openItem(context, id, locale);
    const { flow } = collection;
    const rows = await findVersions(context.db, latest, { offset: window.cursor, limit: window.limit });
    const authorIds = rows.map(({ savedBy }) => savedBy);
    const names = await userNames(context.db, authorIds);
    const stateName = (stateId: string): string =>
      flow.workflow.states.find((state) => state.id === stateId)?.name ?? stateId;
    const items = rows.map(({ version, savedAt, savedBy, workflowState, transition, comment }) => ({
      version,
      comment,
      savedAt: savedAt.toISOString(),
      by: names.get(savedBy) ?? null,
      state: flow.text(stateName(workflowState), language),
      transition: transition && flow.text(transition, language),
      isPublished: version === latest.publishedVersion && latest.isLive,
    }));
    return toList(items, await countVersions(context.db, latest), window);
  },
});

/** The implicit fields that are compared. They are properties of the item, and not among its `fields`. */
const VERSIONED_PROPERTIES = ['slug', 'publishStartDate', 'publishEndDate'] as const;

function propertyOf(field: FieldDefinition): (typeof VERSIONED_PROPERTIES)[number] | undefined {
  return field.origin === 'implicit' ? VERSIONED_PROPERTIES.find((name) => name === field.id) : undefined;
}

function valueOf(item: Item | undefined, field: FieldDefinition): FieldValue {
  if (!item) return null;
  const property = propertyOf(field);
  const value = property ? item[property] : fieldValue(item.fields, field.id);
  return value instanceof Date ? value.toISOString() : value;
}

const instantsSchema = z.object({ before: z.iso.datetime().nullable(), after: z.iso.datetime().nullable() });

/** Only for the dates that Portico adds, which people read and type in their own time zone. */
function instantsOf(
  field: FieldDefinition,
  before: FieldValue,
  after: FieldValue,
): z.infer<typeof instantsSchema> | undefined {
  const isAdded = field.isAdded ?? field.origin === 'implicit';
  if (!isAdded || field.type.comparesAs !== 'dateTime') return undefined;
  return instantsSchema.safeParse({ before, after }).data;
}

export const diffVersions = defineOperation({
  name: 'contents:diff',
  summary: 'Compare two versions of an item, field by field',
  ...forEditorsOfItem,
  kind: 'read',
  route: { method: 'GET', path: '/contents/{id}/diff' },
  input: itemInput.extend({
    to: versionNumber.optional().describe('By default, the latest'),
    from: versionNumber.optional().describe('By default, the one before; 0 for nothing'),
    language: languageInput,
  }),
  output: z.object({
    from: z.int(),
    to: z.int(),
    fields: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        diff: diffSchema,
        instants: instantsSchema.optional().describe('Of a date of the schedule'),
        blocks: z.array(blockDiffSchema).optional().describe('Of a field of blocks: those that differ'),
      }),
    ),
  }),
  async handler(context, { id, locale, language, ...range }) {
    const { db } = context;
    const { latest, collection } = await openItem(context, id, locale);
    const { source, service, timeZone } = collection;
    const { to = latest.version } = range;
    const after = await findVersion(db, latest, to);
    const from = range.from ?? (await versionBefore(db, after));
    const before = from > 0 ? await findVersion(db, latest, from) : undefined;
    const viewer = { ...context, structure: await loadStructure(db), catalog: await loadCatalog() };
    const reader = {
      ...viewer,
      view: viewFor(viewer),
      locale: language,
      itemLocale: latest.locale,
      timeZone,
      localize: (key: string) => localize(key, language, service.strings, viewer.catalog.strings),
    };
    const compared = [...storedFields(source), ...source.allFields.filter(propertyOf)];
    const fields = [];
    for (const field of compared) {
      const oldValue = valueOf(before, field);
      const newValue = valueOf(after, field);
      if (isDeepStrictEqual(oldValue, newValue)) continue;
      const name = reader.localize(field.name);
      if (hasBlocks(field)) {
        const { diff, blocks } = await diffBlocks(field, oldValue, newValue, reader);
        if (blocks.length > 0) fields.push({ id: field.id, name, diff, blocks });
        continue;
      }
      const oldText = await describeValue(field, oldValue, reader);
      const newText = await describeValue(field, newValue, reader);
      // Such as a box that was never there and is now unticked.
      if (!oldText && !newText) continue;
      fields.push({
        id: field.id,
        name,
        diff: diffTexts(oldText, newText, field),
        instants: instantsOf(field, oldValue, newValue),
      });
    }
    fields.push(...(await diffAudiences(before, after, reader)));
    return { from, to, fields };
  },
});

export const restoreVersion = defineOperation({
  name: 'contents:restore-version',
  summary:
    'Make a new version with the fields and the slug of an old one. Its dates and the audience in force stay as they are',
  ...forEditorsOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/contents/{id}/versions', status: 201 },
  input: itemInput.extend({
    restore: versionNumber,
    version: z.int().describe('The latest version that you know of'),
    publish: z.boolean().optional(),
  }),
  output: z.object({ version: z.int() }),
  async handler(context, { id, locale, restore, version, publish }) {
    const { latest, collection } = await openItem(context, id, locale);
    checkVersion(latest, version);
    const { fields: base, slug } = await findVersion(context.db, latest, restore);
    const catalog = await loadCatalog();
    const template = localize('STR_RESTORED_FROM', collection.locales[0], catalog.strings);
    const comment = template.replace('{0}', String(restore));
    const pointer = publish ? 'publish' : undefined;
    const inForce = { ...latest, version: latest.publishedVersion ?? restore };
    const audiences = await settledAudiences(context.db, [latest], () => inForce);
    const audience = audiences.get(itemKey(latest));
    const item = await saveItem(context, collection, { base, slug, comment, pointer, audience }, latest);
    return { version: item.version };
  },
});
