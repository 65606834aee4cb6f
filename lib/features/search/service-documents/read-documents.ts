import { z } from 'zod';
import { defineOperation, idSchema, recordLifetime, recordListRead } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import type { FoundDocuments, SearchFilter, StoredDocument } from '@/lib/definitions/extensions';
import { loadStructure, localeSchema } from '@/lib/model/structure';
import { withIndex } from '../open-index';
import { openPopularity } from '../popularity-of';
import { loadThesaurus } from '../synonyms/stored-synonyms';
import { MAX_QUERY_LENGTH, readQuery } from '../text/read-query';
import { visibilityFilters } from '../visible-documents';
import { fieldNameSchema, fieldValuesSchema, inInstance, keySchema } from './document-input';
import {
  attributesOf,
  type DocumentFields,
  documentId,
  documentsScope,
  mayFind,
  popularityOfDocument,
  withDocuments,
} from './stored-documents';

/** No tag tells that the index has caught up, or that a document has reached its end. */
const CACHE_SECONDS = 60;

function recordDocumentsRead(serviceInstanceId: string): void {
  recordListRead(documentsScope(serviceInstanceId));
  recordLifetime(CACHE_SECONDS);
}

export const getDocument = defineOperation({
  name: 'documents:get',
  summary: 'Read a document of a service instance, if you may find it',
  ...inInstance,
  kind: 'read',
  input: z.strictObject({ serviceInstanceId: idSchema, id: keySchema, locale: localeSchema }),
  async handler({ db, actor }, { serviceInstanceId, id, locale }): Promise<StoredDocument | undefined> {
    recordDocumentsRead(serviceInstanceId);
    const row = await db.serviceDocument.findFirst({ where: { id: documentId(serviceInstanceId, id), locale } });
    if (!row || !mayFind({ actor, structure: await loadStructure(db) }, row)) return undefined;
    const { title, summary, text, url, date, topics, audience } = row;
    return {
      id,
      locale,
      title,
      summary,
      text,
      url,
      date,
      topics,
      audience,
      fields: row.fields as DocumentFields,
      until: row.until?.toISOString() ?? null,
      popularity: await popularityOfDocument(await openPopularity(), row),
    };
  },
});

export const findDocuments = defineOperation({
  name: 'documents:find',
  summary: 'Search those documents of a service instance that you may find',
  ...inInstance,
  kind: 'read',
  input: z.strictObject({
    serviceInstanceId: idSchema,
    locale: localeSchema,
    q: z.string().default(''),
    filter: z.record(fieldNameSchema, fieldValuesSchema.optional()).default({}),
    topic: z.string().optional(),
    sort: z.enum(['relevance', 'newest']).default('relevance'),
    offset: z.int32().min(0).default(0),
    limit: z.int().min(1).max(1000).default(10),
  }),
  async handler({ db, actor }, { serviceInstanceId, locale, q, offset, limit, ...input }): Promise<FoundDocuments> {
    recordDocumentsRead(serviceInstanceId);
    const searcher = { db, actor, structure: await loadStructure(db), catalog: await loadCatalog() };
    const text = q.trim().slice(0, MAX_QUERY_LENGTH);
    const query = readQuery(text, locale, await loadThesaurus(db, locale));
    const chosen: SearchFilter[] = [
      { field: 'scope', anyOf: [documentsScope(serviceInstanceId)] },
      ...Object.entries(input.filter).map(([name, values]) => ({
        field: 'attribute',
        anyOf: attributesOf(name, values),
      })),
    ];
    if (input.topic) chosen.push({ field: 'topic', anyOf: [input.topic] });
    const sort = input.sort === 'newest' ? { field: 'date', isDescending: true } : undefined;
    const found = await withIndex(db, ({ repository, hiddenIds }) => {
      const filters = [...visibilityFilters(searcher, hiddenIds), ...chosen];
      const options = { locale, filters, sort, offset, limit, facets: ['topic', 'year'] };
      return text ? repository.search(query, options) : repository.list(query, options);
    });

    const confirmed = await withDocuments(searcher, found.hits, locale);
    const items = confirmed.map(({ hit: { title, snippet }, document }) => ({
      id: document.key,
      title: title.text,
      url: document.url,
      snippet: snippet.text,
      highlights: { title: title.marks, snippet: snippet.marks },
      date: document.date,
      fields: document.fields as DocumentFields,
    }));
    const { topic = [], year = [] } = found.facets;
    const hiddenCount = found.hits.length - items.length;
    return { total: found.total - hiddenCount, items, facets: { topic, year } };
  },
});
