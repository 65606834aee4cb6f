import { toQuery } from '@/lib/base/routing';
import { isTrue, localize } from '@/lib/definitions/catalog';
import { asText, fileIdsOf } from '@/lib/definitions/fields';
import { sourceOfItem, summaryOf, textOfRole } from '@/lib/model/content';
import { describeFiles } from '@/lib/model/media';
import { type Page, pageProperties, type Structure, textsIn } from '@/lib/model/structure';
import { type Destination, destinationOf, frontPageOf, originOf, translationsOf } from '@/lib/model/urls';
import { type PageRequest, type RenderedInterface, withoutPathValues } from '@/lib/rendering/doui';
import { feedPathOf } from './feed';

/** All URLs are absolute. */
export interface PageMeta {
  /** Of the page or item alone. */
  title: string;
  /** With the page number and the website's name, for the browser's tab. */
  fullTitle: string;
  siteName: string;
  description?: string;
  keywords?: string;
  isNoIndex?: boolean;
  canonical?: string;
  image?: string;
  publishedAt?: string;
  feed?: string;
  /** By locale. */
  translations?: Record<string, string>;
}

export function siteNameOf({ structure, website, locale }: PageRequest): string {
  return textsIn(structure.channel(website.rootChannelId), locale).name;
}

/** It then leaves the sitemap too, with the items that it shows. */
export function isKeptFromSearch(structure: Structure, page: Page): boolean {
  return isTrue(pageProperties(structure, page).seoNoIndex?.[0]);
}

/** A channel's front page, at its own URL, names the channel's as the canonical one. */
async function canonicalOf(request: PageRequest, destination: Destination): Promise<Destination> {
  const { item, resourceId, page, locale } = destination;
  if (item?.id !== resourceId || item.fields.primaryContent !== true) return destination;
  const front = await frontPageOf(request, page.channelId, locale);
  const channel = front?.id === item.id ? await destinationOf(request, 'channel', page.channelId, locale) : undefined;
  return channel ?? destination;
}

export async function pageMeta(request: PageRequest, destination: Destination, page = 1): Promise<PageMeta> {
  const { website, host, locale, catalog, parameters, parameterPath } = request;
  const origin = originOf(website, host);
  const absolute = (href: string): string => (href.startsWith('/') ? origin + href : href);
  const subject = pageOrItemMeta(request, destination);
  const [fileId] = fileIdsOf(subject.image);
  const ownImage = fileId ? (await describeFiles(request.db, [fileId], locale)).get(fileId)?.src : subject.image;
  const image = ownImage ?? request.look?.files.get('shareImage')?.url;
  const siteName = siteNameOf(request);
  const isHome = destination.resourceId === website.rootChannelId;
  const pageNumber = page > 1 ? `${localize('STR_PAGE', locale, catalog.strings)} ${page}` : '';
  const original = await canonicalOf(request, destination);
  const translations = page > 1 || parameterPath ? [] : [...(await translationsOf(request, original))];
  const inQuery = parameterPath ? withoutPathValues(parameters, parameterPath) : parameters;
  const feedPath = feedPathOf(request, destination);
  return {
    ...subject,
    isNoIndex: subject.isNoIndex || isKeptFromSearch(request.structure, destination.page),
    title: isHome ? siteName : subject.title,
    fullTitle: [subject.searchTitle ?? (isHome ? '' : subject.title), pageNumber, siteName].filter(Boolean).join(' · '),
    siteName,
    canonical: origin + (parameterPath ?? original.canonical).path + canonicalQuery(inQuery, page),
    image: image && absolute(image),
    feed: feedPath && origin + feedPath,
    translations:
      translations.length > 1
        ? Object.fromEntries(translations.map(([key, href]) => [key, absolute(href)]))
        : undefined,
  };
}

/** For a page that shows a row which the portal does not store. */
export function withSubject(meta: PageMeta, subject: RenderedInterface['subject']): PageMeta {
  if (!subject) return meta;
  const { title, description = meta.description, keywords } = subject;
  const titles = title ? { title, fullTitle: `${title} · ${meta.siteName}` } : {};
  return { ...meta, ...titles, description, keywords };
}

/** The first page of a list is canonical without the filters in its query. Later pages need them, to mean the same rows. */
function canonicalQuery(parameters: URLSearchParams, pageNumber: number): string {
  const isCanonical = (name: string): boolean =>
    name === 'lumItemId' || (pageNumber > 1 && !['lumForm', 'lumPreview'].includes(name));
  return toQuery(new URLSearchParams([...parameters].filter(([name]) => isCanonical(name))));
}

function pageOrItemMeta(
  request: PageRequest,
  { page, item, locale }: Destination,
): Omit<PageMeta, 'fullTitle' | 'siteName'> & { searchTitle?: string } {
  const { name, description } = textsIn(page, locale);
  const source = item && sourceOfItem(request, item);
  const searchTitle = page.properties[`seoTitle.${locale}`]?.[0];
  if (!source) return { title: name, searchTitle, description: description ?? undefined };
  return {
    title: textOfRole(item, source, 'isPrimaryName') || name,
    searchTitle: asText(item.fields.seoTitle ?? null) || undefined,
    description: asText(item.fields.seoDescription ?? null) || summaryOf(item, source) || undefined,
    isNoIndex: item.fields.seoNoIndex === true,
    keywords: textOfRole(item, source, 'isKeywords') || undefined,
    image: textOfRole(item, source, 'isIntroductionImage') || undefined,
    publishedAt: item.publishStartDate?.toISOString(),
  };
}
