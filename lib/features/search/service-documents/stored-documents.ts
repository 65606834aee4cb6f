// The documents that extensions add. The table is their record, from which any index is built.
import { DateTime } from 'luxon';
import { type Db, idFrom, type ServiceDocument } from '@/lib/base/platform';
import type { SearchDocument, StoredDocument } from '@/lib/definitions/extensions';
import { can, principalIdsAt, type Viewer } from '@/lib/model/access';
import { itemKey } from '@/lib/model/content';
import type { Structure } from '@/lib/model/structure';
import { boostOf, type PopularityOf } from '../popularity-of';
import { FOR_EVER } from '../repository';

const SCOPE_PREFIX = 'documents:';

export type DocumentFields = StoredDocument['fields'];
export type ListedDocument = Omit<ServiceDocument, 'text'>;

/** No key of one instance gives the id of another's document, or of an item. */
export const documentId = (serviceInstanceId: string, key: string): string =>
  idFrom(`${SCOPE_PREFIX}${serviceInstanceId}:${key}`);

/** In the index and as a tag. It is not that of the instance's items, which their page's access list binds too. */
export const documentsScope = (serviceInstanceId: string): string => SCOPE_PREFIX + serviceInstanceId;

/** Undefined for any other scope. */
export const ownerOfScope = (scope: string): string | undefined =>
  scope.startsWith(SCOPE_PREFIX) ? scope.slice(SCOPE_PREFIX.length) : undefined;

/** All fields share one of the index, since an engine would give each name one type for all services. */
export const attributesOf = (name: string, values: DocumentFields[string] = []): string[] =>
  [values].flat().map((value) => `${name}=${String(value)}`);

export function popularityOfDocument(popularityOf: PopularityOf, row: ListedDocument): Promise<number> {
  const stored = row.popularity === null ? undefined : { value: row.popularity, isSet: true };
  return popularityOf({ id: row.key, serviceInstanceId: row.serviceInstanceId, isItem: false }, stored);
}

/** The access rule. `visibilityFilters` says the same to the index. */
export function mayFind(viewer: Viewer, { serviceInstanceId, audience, until }: ListedDocument): boolean {
  const hasEnded = until !== null && until.getTime() <= Date.now();
  if (hasEnded || !viewer.structure.has(serviceInstanceId) || !can(viewer, 'VIEW', serviceInstanceId)) return false;
  const isInAudience = principalIdsAt(viewer, serviceInstanceId).some((id) => audience.includes(id));
  return isInAudience || can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', serviceInstanceId);
}

/** Each hit with its record, which has the last word on what may be found. */
export async function withDocuments<Hit extends Pick<SearchDocument, 'fields'>>(
  viewer: Viewer & { db: Db },
  hits: Hit[],
  locale: string,
): Promise<{ hit: Hit; document: ListedDocument }[]> {
  if (hits.length === 0) return [];
  const ids = hits.map(({ fields }) => String(fields.resource));
  const rows = await viewer.db.serviceDocument.findMany({ where: { id: { in: ids }, locale }, omit: { text: true } });
  const found = new Map(rows.filter((row) => mayFind(viewer, row)).map((row) => [row.id, row]));
  return hits.flatMap((hit) => {
    const document = found.get(String(hit.fields.resource));
    return document ? { hit, document } : [];
  });
}

/** Also while its instance is in the trash, so that it is there again when that is restored. */
export function toSearchDocument(structure: Structure, row: ServiceDocument, popularity: number): SearchDocument {
  const { id, locale, serviceInstanceId, topics } = row;
  const instance = structure.has(serviceInstanceId) ? structure.serviceInstance(serviceInstanceId) : undefined;
  const website = instance && structure.websiteOf(instance.channelId);
  const date = row.date ? DateTime.fromISO(row.date, { zone: website?.timeZone ?? 'UTC' }) : undefined;
  const attribute = Object.entries(row.fields as DocumentFields).flatMap(([name, value]) => attributesOf(name, value));
  return {
    id: itemKey(row),
    locale,
    title: row.title,
    passages: [{ text: row.summary }, { text: row.text }],
    boost: boostOf(popularity),
    fields: {
      resource: id,
      scope: documentsScope(serviceInstanceId),
      // An instance's id stands for those who edit it.
      audience: [...row.audience, serviceInstanceId],
      until: row.until?.getTime() ?? FOR_EVER,
      ...(topics.length > 0 && { topic: topics }),
      ...(attribute.length > 0 && { attribute }),
      ...(date && { date: date.toMillis(), year: String(date.year) }),
    },
  };
}
