import { z } from 'zod';
import { message, normalizeText } from '@/lib/base/language';
import {
  type Context,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  insertRows,
  invalid,
  listInput,
  listOutput,
  newId,
  notFound,
  PorticoError,
  shapes,
  sliceToList,
} from '@/lib/base/platform';
import { can, type Viewer } from '@/lib/model/access';
import { loadStructure, localeSchema } from '@/lib/model/structure';
import { termsOf } from '../text/analyse';
import { fold } from '../text/fold';
import type { SynonymRule } from '../text/thesaurus';
import { writeRule } from './solr-format';
import { announceSynonyms, portalLocales, synonymsText } from './stored-synonyms';

const MAX_WORDS = 20;
const MAX_WORD_LENGTH = 100;
export const MAX_RULES = 20_000;

const wordsInput = z.array(z.string());
const synonymSchema = z.object({ id: z.string(), locale: z.string(), words: wordsInput, replacements: wordsInput });
const replacementsInput = wordsInput.describe(
  'With these, the words stand for them alone, and not the other way round',
);

const SYNONYM_FIELDS = { words: shapes.set, replacements: shapes.set };

/** Synonyms hold for the whole portal, so whoever publishes anywhere has a say in them. */
export const managesSynonyms = (viewer: Viewer): boolean =>
  can(viewer, 'MANAGE_PORTAL') ||
  viewer.structure.rows.serviceInstances.some(({ id }) => can(viewer, 'PUBLISH_SERVICE_INSTANCE_CONTENT', id));

export async function authorizeSynonyms({ db, actor }: Pick<Context, 'db' | 'actor'>, locale?: string): Promise<void> {
  if (!managesSynonyms({ actor, structure: await loadStructure(db) })) {
    throw new PorticoError(403, message('publisher_required'));
  }
  const locales = await portalLocales(db);
  if (locale && !locales.includes(locale)) {
    throw invalid({ locale: message('locale_in_no_website', { locales: locales.join(', ') }) });
  }
}

const tidyWord = (word: string): string => normalizeText(word.replace(/[\s\p{Cc}]+/gu, ' ').trim());

function checkedWords(rule: SynonymRule, side: keyof SynonymRule, locale: string): string[] {
  const words = [...new Set(rule[side].map(tidyWord))];
  if (words.length > MAX_WORDS) throw invalid({ [side]: message('too_many_synonyms', { max: MAX_WORDS }) });
  if (words.some((word) => word.length > MAX_WORD_LENGTH)) throw invalid({ [side]: message('synonym_too_long') });
  const empty = words.find((word) => termsOf(word, locale).length === 0);
  if (empty !== undefined) throw invalid({ [side]: message('synonym_has_no_letter', { word: empty }) });
  return words;
}

export function checkedRule(rule: SynonymRule, locale: string): SynonymRule {
  const words = checkedWords(rule, 'words', locale);
  const replacements = checkedWords(rule, 'replacements', locale);
  if (words.length < (replacements.length > 0 ? 1 : 2)) throw invalid({ words: message('too_few_synonyms') });
  return { words, replacements };
}

/** Adds those that are not there yet, and returns the ids of all. */
export async function addRules(
  context: Context,
  locale: string,
  rules: SynonymRule[],
): Promise<{ ids: string[]; added: number }> {
  const stored = await context.db.synonym.findMany({ where: { locale } });
  const idsByLine = new Map(stored.map((rule) => [writeRule(rule), rule.id]));
  const data: (SynonymRule & { id: string; locale: string })[] = [];
  const ids = rules.map((rule) => {
    const line = writeRule(rule);
    const id = idsByLine.get(line) ?? newId();
    if (!idsByLine.has(line)) data.push({ ...rule, id, locale });
    idsByLine.set(line, id);
    return id;
  });
  if (idsByLine.size > MAX_RULES) throw new PorticoError(413, message('too_many_synonym_rules', { max: MAX_RULES }));
  await insertRows(context.db, 'Synonym', data);
  return { ids, added: data.length };
}

export const listSynonymLocales = defineOperation({
  name: 'synonyms:locales',
  summary: 'List the locales that can have synonyms',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({}),
  handler: async (context) => {
    await authorizeSynonyms(context);
    return { locales: await portalLocales(context.db) };
  },
});

export const listSynonyms = defineRevised({
  name: 'synonyms:list',
  summary: 'List synonyms, the newest first',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/search/synonyms' },
  input: z.object({ locale: localeSchema.optional(), q: z.string().default(''), ...listInput }),
  output: listOutput(synonymSchema),
  revision: SYNONYM_FIELDS,
  async handler(context, { locale, q, ...window }) {
    await authorizeSynonyms(context);
    const all = await context.db.synonym.findMany({ where: { locale }, orderBy: { id: 'desc' } });
    const wanted = fold(q);
    return sliceToList(wanted ? all.filter((rule) => fold(writeRule(rule)).includes(wanted)) : all, window);
  },
});

export const createSynonym = defineRevised({
  name: 'synonyms:create',
  summary: 'Make words or phrases stand for each other in searches',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'POST', path: '/search/synonyms', status: 201 },
  input: z.strictObject({ locale: localeSchema, words: wordsInput, replacements: replacementsInput.default([]) }),
  output: synonymSchema,
  revision: SYNONYM_FIELDS,
  async handler(context, { locale, ...input }) {
    await authorizeSynonyms(context, locale);
    const rule = checkedRule(input, locale);
    const { ids } = await addRules(context, locale, [rule]);
    const [id = ''] = ids;
    await announceSynonyms(context, { entityId: id, action: 'created', name: writeRule(rule) });
    return { id, locale, ...rule };
  },
});

async function findRule(context: Context, id: string): Promise<z.infer<typeof synonymSchema>> {
  await authorizeSynonyms(context);
  const rule = await context.db.synonym.findUnique({ where: { id } });
  if (!rule) throw notFound('synonym', id);
  return rule;
}

export const updateSynonym = defineUpdate({
  name: 'synonyms:update',
  summary: 'Change synonyms',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'PATCH', path: '/search/synonyms/{id}' },
  input: z.strictObject({ id: idSchema, words: wordsInput.optional(), replacements: replacementsInput.optional() }),
  output: synonymSchema,
  revision: SYNONYM_FIELDS,
  current: (context, { id }) => findRule(context, id),
  async handler(context, { id, ...input }) {
    const before = await findRule(context, id);
    const data = checkedRule({ ...before, ...input }, before.locale);
    await announceSynonyms(context, { entityId: id, action: 'updated', name: writeRule(data) });
    return context.db.synonym.update({ where: { id }, data });
  },
});

export const deleteSynonym = defineOperation({
  name: 'synonyms:delete',
  summary: 'Remove synonyms',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'DELETE', path: '/search/synonyms/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const rule = await findRule(context, id);
    await announceSynonyms(context, { entityId: id, action: 'deleted', name: writeRule(rule) });
    await context.db.synonym.delete({ where: { id } });
  },
});

export const exportSynonyms = defineOperation({
  name: 'synonyms:export',
  summary: 'Write a locale’s synonyms in Solr’s format',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/search/synonym-files/{locale}' },
  input: z.object({ locale: localeSchema }),
  output: z.object({ text: z.string() }),
  async handler(context, { locale }) {
    await authorizeSynonyms(context, locale);
    return { text: await synonymsText(context.db, locale) };
  },
});
