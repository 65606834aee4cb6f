import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { diffSchema, diffTexts, fieldValue, type FieldDefinition, type FieldValue } from '@/lib/definitions/fields';
import { userNames } from '@/lib/model/access';
import {
  checkVersion,
  findItems,
  findVersions,
  openItem,
  saveItem,
  storedFields,
  versionNumbered,
  viewFor,
  type Item,
} from '@/lib/model/content';
import { loadCatalog, localize } from '@/lib/definitions/catalog';
import { defineOperation, listInput, listOutput, notFound, toList, type Db } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { describeValue } from './describe-value';
import { forEditorsOfItem, itemInput, languageInput } from './item-input';

const versionNumber = z.coerce
  .number()
  .int()
  .min(0)
  .max(2 ** 31 - 1);

async function versionOf(db: Db, { id, locale }: Item, version: number): Promise<Item> {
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
    const {
      latest,
      collection: { flow },
    } = await openItem(context, id, locale);
    const rows = await findVersions(context.db, latest, { offset: window.cursor, limit: window.limit });
    const names = await userNames(
      context.db,
      rows.map(({ savedBy }) => savedBy),
    );
    const items = rows.map(({ version, savedAt, savedBy, workflowState, transition, comment }) => ({
      version,
      comment,
      savedAt: savedAt.toISOString(),
      by: names.get(savedBy) ?? null,
      state: flow.text(
        flow.workflow.states.find((state) => state.id === workflowState)?.name ?? workflowState,
        language,
      ),
      transition: transition && flow.text(transition, language),
      isPublished: version === latest.publishedVersion && latest.isLive,
    }));
    return toList(items, latest.version, window);
  },
});

const OWN_VALUES = ['slug', 'publishStartDate', 'publishEndDate'] as const;

function valueOf(item: Item | undefined, field: FieldDefinition): FieldValue {
  if (!item) return null;
  const own = field.origin === 'implicit' ? OWN_VALUES.find((name) => name === field.id) : undefined;
  const value = own ? item[own] : fieldValue(item.fields, field.id);
  return value instanceof Date ? value.toISOString() : value;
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
    fields: z.array(z.object({ id: z.string(), name: z.string(), diff: diffSchema })),
  }),
  async handler(context, { id, locale, language, ...given }) {
    const { db } = context;
    const {
      latest,
      collection: { source, service, timeZone },
    } = await openItem(context, id, locale);
    const { to = latest.version, from = Math.max(0, to - 1) } = given;
    const after = await versionOf(db, latest, to);
    const before = from > 0 ? await versionOf(db, latest, from) : undefined;
    const viewer = { ...context, structure: await loadStructure(db), catalog: await loadCatalog() };
    const reader = {
      ...viewer,
      view: viewFor(viewer),
      locale: language,
      itemLocale: latest.locale,
      timeZone,
      localize: (key: string) => localize(key, language, service.strings, viewer.catalog.strings),
    };
    const compared = [
      ...storedFields(source),
      ...source.allFields.filter(
        (field) => field.origin === 'implicit' && OWN_VALUES.some((name) => name === field.id),
      ),
    ];
    const fields = [];
    for (const field of compared) {
      const old = valueOf(before, field);
      const now = valueOf(after, field);
      if (isDeepStrictEqual(old, now)) continue;
      const oldText = await describeValue(field, old, reader);
      const newText = await describeValue(field, now, reader);
      // Such as a box that was never there and is now unticked.
      if (!oldText && !newText) continue;
      fields.push({ id: field.id, name: reader.localize(field.name), diff: diffTexts(oldText, newText, field) });
    }
    return { from, to, fields };
  },
});

export const restoreVersion = defineOperation({
  name: 'contents:restore-version',
  summary: 'Make a new version with the fields and the slug of an old one. Its dates stay as they are now',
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
    const { fields: base, slug } = await versionOf(context.db, latest, restore);
    const comment = localize('STR_RESTORED_FROM', collection.locales[0], (await loadCatalog()).strings).replace(
      '{0}',
      String(restore),
    );
    const item = await saveItem(
      context,
      collection,
      { base, slug, comment, pointer: publish ? 'publish' : undefined },
      latest,
    );
    return { version: item.version };
  },
});
