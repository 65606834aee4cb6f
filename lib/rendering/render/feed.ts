import { languageTag } from '@/lib/base/language';
import { GUEST } from '@/lib/base/platform';
import { escapeXml, writeTexts } from '@/lib/base/xml';
import { type Catalog, fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { fieldValue, formatValue, textToHtml } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import { findItems, type Item, sourceOfItem, summaryOf, textOfRole, visible } from '@/lib/model/content';
import { type InterfaceInstance, textsIn } from '@/lib/model/structure';
import {
  type Destination,
  interfaceOf,
  interfacesOfKind,
  linksTo,
  originOf,
  resolvePath,
  type Visit,
} from '@/lib/model/urls';
import { listedItemIds } from '@/lib/rendering/doui';
import type { SiteFile } from './site-file';

const FEED_LENGTH = 30;

const feedBelow = (path: string): string => `${path.replace(/\/$/, '')}/feed.xml`;

function listsOn(
  { structure, catalog }: Visit & { catalog: Catalog },
  { page, item }: Destination,
): InterfaceInstance[] {
  const lists = item ? [] : interfacesOfKind(structure, catalog, page.id, 'list');
  return lists.filter((placed) => interfaceOf(structure, catalog, placed)?.sources[0]?.storage === 'portal');
}

/** Every public page that holds a list has a feed. Readers cannot sign in. */
export function feedPathOf(visit: Visit & { catalog: Catalog }, destination: Destination): string | undefined {
  const isPublic = can({ ...visit, actor: GUEST }, 'VIEW', destination.page.id);
  return isPublic && listsOn(visit, destination).length > 0 ? feedBelow(destination.canonical.path) : undefined;
}

/** The newest items of the lists on the page at `path`, as RSS. */
export async function feedOf(visit: Visit, path: string): Promise<SiteFile> {
  const resolution = await resolvePath(visit, path);
  if (resolution.kind === 'redirect') {
    return { status: 308, location: feedBelow(resolution.location.replace(/[?#].*/, '')) };
  }
  if (resolution.kind !== 'found') return { status: 404 };
  const { destination } = resolution;
  const { locale } = destination;
  const request = { ...visit, catalog: await loadCatalog() };
  const placedLists = listsOn(request, destination);
  if (placedLists.length === 0) return { status: 404 };

  const lists = placedLists.map(async (placed) => {
    const view = visible(visit);
    const ids = await listedItemIds({ ...request, locale }, placed, FEED_LENGTH);
    return findItems(visit.db, { view, ids, locale });
  });
  const dateOf = (item: Item): Date => item.publishStartDate ?? item.savedAt;
  const items = (await Promise.all(lists))
    .flat()
    .sort((a, b) => dateOf(b).getTime() - dateOf(a).getTime())
    .slice(0, FEED_LENGTH);
  const itemIds = items.map(({ id }) => id);
  const links = await linksTo(visit, itemIds, locale);

  const origin = originOf(visit.website, visit.host);
  const link = origin + destination.canonical.path;
  const { name, description } = textsIn(destination.page, locale);
  const rootChannel = visit.structure.channel(visit.website.rootChannelId);
  const title = `${name} · ${textsIn(rootChannel, locale).name}`;
  const regional = { locale, timeZone: visit.website.timeZone, localize: String };
  const entries = items.flatMap((item) => {
    const source = sourceOfItem(request, item);
    if (!source) return [];
    // Readers show when an entry was published, which for an event is not the date that matters.
    const dateField = fieldWithRole(source, 'isPrimaryDate');
    const ownDate = dateField?.display && formatValue(dateField, fieldValue(item.fields, dateField.id), regional);
    const summary = [ownDate, summaryOf(item, source)].filter(Boolean).join('\n');
    const elements = writeTexts({
      title: textOfRole(item, source, 'isPrimaryName'),
      link: new URL(links.get(item.id) ?? link, origin).href,
      pubDate: dateOf(item).toUTCString(),
      // Readers take a description for HTML.
      description: summary && textToHtml(summary),
    });
    return `<item>${elements}<guid isPermaLink="false">${item.id}:${locale}</guid></item>\n`;
  });
  const channelElements = writeTexts({ title, link, description: description ?? title, language: languageTag(locale) });
  const self = `<atom:link href="${escapeXml(feedBelow(link))}" rel="self" type="application/rss+xml"/>`;
  const rss = `<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom"><channel>${channelElements}${self}\n${entries.join('')}</channel></rss>`;
  return { status: 200, type: 'application/rss+xml', body: `<?xml version="1.0" encoding="UTF-8"?>\n${rss}\n` };
}
