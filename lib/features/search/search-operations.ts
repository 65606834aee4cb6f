import { z } from 'zod';
import { type Context, type Db, defineOperation, idSchema, listInput, toList } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { loadStructure, localeSchema, localesOf } from '@/lib/model/structure';
import { FACETS } from './facets';
import { MAX_RESULTS } from './repository';
import { searchSite, suggestTitles } from './search-site';
import type { Searcher } from './visible-documents';

const queryInput = {
  q: z.string().default('').describe('Words, "phrases" and -words'),
  locale: localeSchema.optional().describe('By default, the website’s first'),
  websiteId: idSchema.optional().describe('By default all, and items that no page shows too'),
};

const linkSchema = z.object({
  id: z.string().describe('Of an item, a page, or a document that a service has added'),
  title: z.string(),
  url: z.string().nullable().describe('A path, or the address of a service’s document; null when no page shows it'),
  websiteId: z.string().nullable(),
  section: z.string(),
});
const ranges = z.array(z.tuple([z.int(), z.int()])).describe('Where the matches begin and end, in UTF-16 code units');
const facetValues = z.array(z.object({ value: z.string(), name: z.string(), count: z.int() }));

async function openSearch(
  { db, actor }: Context,
  { websiteId, locale }: { websiteId?: string; locale?: string },
): Promise<[Searcher & { db: Db }, string]> {
  const structure = await loadStructure(db);
  const website = websiteId ? structure.website(websiteId) : (structure.websiteForHost('') ?? structure.websites()[0]);
  return [{ db, actor, structure, websiteId, catalog: await loadCatalog() }, locale ?? localesOf(website)[0]];
}

export const search = defineOperation({
  name: 'search:find',
  summary: 'Search the items and pages that you may see',
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/search' },
  input: z.object({
    ...queryInput,
    section: z.string().optional(),
    topic: z.string().optional(),
    year: z.string().optional(),
    sort: z.enum(['relevance', 'newest']).default('relevance'),
    facets: z.union([z.boolean(), z.stringbool()]).default(false).describe('Also count by section, topic and year'),
    ...listInput,
    limit: z.coerce.number().int().min(1).max(1000).default(10),
  }),
  output: z.object({
    total: z.int(),
    items: z.array(
      linkSchema.extend({
        snippet: z.string().describe('Plain text'),
        highlights: z.object({ title: ranges, snippet: ranges }),
        publishedAt: z.iso.datetime().nullable(),
        date: z
          .string()
          .nullable()
          .describe('Its own date, such as an event’s start, or else `publishedAt`. A day or an instant'),
      }),
    ),
    next: z.string().nullable(),
    facets: z.record(z.enum(FACETS), facetValues).optional(),
    didYouMean: z.string().optional(),
  }),
  async handler(context, input) {
    const [searcher, locale] = await openSearch(context, input);
    const { total, results, ...extras } = await searchSite(searcher, { ...input, locale, offset: input.cursor });
    return { ...toList(results, Math.min(total, MAX_RESULTS), input), total, ...extras };
  },
});

export const suggest = defineOperation({
  name: 'search:suggest',
  summary: 'Suggest titles for what has been typed so far',
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/search/suggestions' },
  input: z.object(queryInput),
  output: z.object({ items: z.array(linkSchema) }),
  async handler(context, input) {
    const [searcher, locale] = await openSearch(context, input);
    return { items: await suggestTitles(searcher, input.q, locale) };
  },
});
