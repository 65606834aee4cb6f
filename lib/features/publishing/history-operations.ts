import { z } from 'zod';
import { userNames } from '@/lib/model/access';
import {
  checkVersion,
  fieldValue,
  fileIdsOf,
  findItems,
  findVersions,
  openItem,
  saveItem,
  storedFields,
  textOfRole,
  versionNumbered,
  viewFor,
  type Item,
} from '@/lib/model/content';
import { holdsFiles, loadCatalog, localize, type FieldDefinition } from '@/lib/definitions/catalog';
import { languageTag } from '@/lib/base/language';
import { describeFiles } from '@/lib/model/media';
import { defineOperation, listInput, listOutput, notFound, toList, type Db } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { diffSchema, diffTexts } from './diff-texts';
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
    const { strings } = await loadCatalog();
    const view = viewFor({ ...context, structure: await loadStructure(db) });
    const text = (key: string): string => localize(key, language, service.strings, strings);

    function valueOf(item: Item | undefined, field: FieldDefinition): string {
      const own = field.origin === 'implicit' ? OWN_VALUES.find((name) => name === field.id) : undefined;
      const value = (item && (own ? item[own] : fieldValue(item.fields, field.id))) ?? '';
      if (value instanceof Date || (value && field.dataType === 'dateTime'))
        return `${new Date(value as string).toLocaleString(languageTag(language), { dateStyle: 'medium', timeStyle: 'short', timeZone })} ${timeZone}`;
      if (typeof value !== 'boolean') return String(value);
      return value ? text('STR_YES') : '';
    }
    /** An id tells a reader nothing, so files, choices and related items are compared by their names. */
    async function nameOf(value: string, field: FieldDefinition): Promise<string> {
      const option = field.options.find((each) => each.value === value);
      const files = holdsFiles(field) ? [...(await describeFiles(db, fileIdsOf(value))).values()] : [];
      const [related] = field.lookup && value ? await findItems(db, { view, ids: [value], locale: latest.locale }) : [];
      const label =
        related && textOfRole(related, (await openItem(context, related.id)).collection.source, 'isPrimaryName');
      return (
        (option && text(option.text)) ||
        files.map(({ name, summary }) => `${name} (${summary})`).join(', ') ||
        label ||
        value
      );
    }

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
      if (old !== now)
        fields.push({
          id: field.id,
          name: text(field.name),
          diff: diffTexts(await nameOf(old, field), await nameOf(now, field), field),
        });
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
