import { z } from 'zod';
import { defineOperation, idSchema, listInput, listOutput, sliceToList } from '@/lib/base/platform';
import { loadCatalog, localize } from '@/lib/definitions/catalog';
import { userNames } from '@/lib/model/access';
import { findAudienceChanges } from '@/lib/model/content';
import { audienceNamer } from './describe-audience';
import { forEditorsOfItem, languageInput } from './item-input';

export const listAudienceChanges = defineOperation({
  name: 'contents:audience-changes',
  summary: 'List who changed the audience of an item in any locale, and how, newest first',
  ...forEditorsOfItem,
  kind: 'read',
  route: { method: 'GET', path: '/contents/{id}/audience-changes' },
  input: z.object({ id: idSchema, language: languageInput, ...listInput }),
  output: listOutput(
    z.object({
      at: z.iso.datetime(),
      by: z.string().nullable(),
      before: z.string().describe('The names of its users and groups'),
      after: z.string(),
      narrows: z.boolean().describe('It took the item from someone'),
      locale: z.string().nullable().describe('Null for all'),
      version: z.int().nullable().describe('The one that it was saved with; null where it took effect at once'),
    }),
  ),
  async handler({ db }, { id, language, ...window }) {
    const list = sliceToList(await findAudienceChanges(db, id), window);
    const { strings } = await loadCatalog();
    const audiences = list.items.flatMap(({ before, after }) => [before, after]);
    const nameOf = await audienceNamer(db, audiences, (key) => localize(key, language, strings));
    const authorIds = list.items.map(({ changedBy }) => changedBy);
    const names = await userNames(db, authorIds);
    const items = list.items.map(({ at, changedBy, before, after, narrows, locale, version }) => ({
      at: at.toISOString(),
      by: names.get(changedBy) ?? null,
      before: nameOf(before),
      after: nameOf(after),
      narrows,
      locale,
      version,
    }));
    return { ...list, items };
  },
});
