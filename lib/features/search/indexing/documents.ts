import { DateTime } from 'luxon';
import { ALL_USERS, type Db, groupBy } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import { type DataRow, type SearchDocument } from '@/lib/definitions/extensions';
import { withinTime } from '@/lib/features/sources';
import { branchAudiences, findItems, type Item, itemKey, ownDateOf, PUBLISHED_OR_LATEST } from '@/lib/model/content';
import { localesOf, type Page, type Structure, textsIn } from '@/lib/model/structure';
import { boostOf, openPopularity } from '../popularity-of';
import { FOR_EVER } from '../repository';
import { popularityOfDocument, toSearchDocument } from '../service-documents/stored-documents';
import { categoryIndexer } from './categories';
import { itemText, tidyTopics } from './item-text';
import { placesOf } from './places';

/** Returns a function that builds the documents of any of these items, pages and services' documents, one for each locale in which it is live. */
export async function documentsOf(
  { db, structure, catalog }: { db: Db; structure: Structure; catalog: Catalog },
  resourceIds: string[],
): Promise<(resourceId: string) => Promise<SearchDocument[]>> {
  const places = placesOf(structure, catalog);
  const found = await findItems(db, { view: PUBLISHED_OR_LATEST, ids: resourceIds });
  const liveItems = found.filter(({ isLive }) => isLive);
  const items = groupBy(liveItems, ({ id }) => id);
  const audienceOf = await branchAudiences(db, liveItems);
  const popular = await db.popularity.findMany({ where: { contentId: { in: resourceIds } } });
  const popularities = new Map(popular.map((row) => [row.contentId, row]));
  const popularityOf = await openPopularity();
  const added = await db.serviceDocument.findMany({ where: { id: { in: resourceIds } } });
  const addedById = groupBy(added, ({ id }) => id);

  const addCategories = categoryIndexer({ db, structure, catalog });

  function pageDocuments(page: Page): SearchDocument[] {
    return localesOf(structure.websiteOf(page.channelId)).map((locale) => {
      const { name, description } = textsIn(page, locale);
      const fields = { resource: page.id, scope: page.channelId, audience: ALL_USERS, until: FOR_EVER };
      return {
        id: itemKey({ id: page.id, locale }),
        locale,
        title: name,
        passages: [{ text: description ?? '' }],
        fields,
      };
    });
  }

  async function itemDocument(item: Item): Promise<SearchDocument | undefined> {
    const { id, locale, serviceInstanceId, publishStartDate } = item;
    const place = places.instances.get(serviceInstanceId);
    const source = place?.sources.find((candidate) => candidate.id === item.sourceId);
    const principalIds = await audienceOf(item);
    if (!place || !source || !principalIds) return undefined;
    const standard = await itemText(db, item, source);
    await addCategories(standard, item, source);
    if (place.kind === 'block' && place.page) {
      const { name, description } = textsIn(place.page, locale);
      standard.title = name;
      standard.passages.unshift({ text: description ?? '' });
    }
    const persisted = source.persister
      ? await withinTime(source.persister.persist(standard, { id, locale, fields: item.fields as DataRow }))
      : standard;
    if (!persisted) return undefined;

    // An instance's id stands for those who edit it.
    const audience = principalIds.length > 0 ? [...principalIds, serviceInstanceId] : ALL_USERS;
    const zone = structure.websiteOf(place.instance.channelId)?.timeZone ?? 'UTC';
    const showsPublication = ['details', 'file', 'none'].includes(place.kind);
    const date = ownDateOf(item, source, zone)?.start ?? (showsPublication ? publishStartDate : null);
    const topic = tidyTopics(persisted.topics);
    const popularity = await popularityOf({ id, serviceInstanceId, isItem: true }, popularities.get(id));
    return {
      id: itemKey(item),
      locale,
      title: String(persisted.title),
      boost: boostOf(popularity),
      passages: persisted.passages.map(({ text, weight }) => ({ text: String(text), weight: Number(weight) || 1 })),
      fields: {
        resource: id,
        scope: serviceInstanceId,
        audience,
        until: item.publishEndDate?.getTime() ?? FOR_EVER,
        ...(topic.length > 0 && { topic }),
        ...(date && { date: date.getTime(), year: String(DateTime.fromJSDate(date, { zone }).year) }),
      },
    };
  }

  return async (resourceId) => {
    const page = places.pages.get(resourceId);
    if (page) return pageDocuments(page);
    const documents: SearchDocument[] = [];
    for (const row of addedById.get(resourceId) ?? []) {
      documents.push(toSearchDocument(structure, row, await popularityOfDocument(popularityOf, row)));
    }
    for (const item of items.get(resourceId) ?? []) {
      const document = await itemDocument(item);
      if (document) documents.push(document);
    }
    return documents;
  };
}
