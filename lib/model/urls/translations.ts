import { hrefOf, type Visit } from './links';
import { type Destination, destinationOf } from './resolve-path';

/** A destination lasts for one render, in which both the page's head and its menu of languages ask. */
const linksByDestination = new WeakMap<Destination, Promise<Map<string, string>>>();

/** A link to the same resource in each locale in which a visitor can see it. */
export function translationsOf(visit: Visit, destination: Destination): Promise<Map<string, string>> {
  const links = linksByDestination.get(destination) ?? findTranslations(visit, destination);
  linksByDestination.set(destination, links);
  return links;
}

async function findTranslations(visit: Visit, destination: Destination): Promise<Map<string, string>> {
  const { type, resourceId } = destination.canonical;
  const links = new Map<string, string>();
  for (const locale of visit.website.locales) {
    const translation =
      locale === destination.locale ? destination : await destinationOf(visit, type, resourceId, locale);
    if (translation) links.set(locale, hrefOf(visit, translation.canonical));
  }
  return links;
}
