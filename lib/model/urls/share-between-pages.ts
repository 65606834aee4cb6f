import { audienceKeyOf, shareResult } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import type { Visit } from './links';

/** A visit in one language, to no page in particular. */
export interface SiteVisit extends Visit {
  catalog: Catalog;
  locale: string;
}

/**
 * Reads once for all the pages of a website that one audience gets in one language. `read` must record all of its
 * tags itself, and return plain data.
 * @param key a name for the read, and whatever else of the page it depends on
 */
export function shareBetweenPages<T>(visit: SiteVisit, key: unknown[], read: () => Promise<T>): Promise<T> {
  const { db, actor, structure, catalog, website, locale, isEditing } = visit;
  const audience = isEditing ? undefined : audienceKeyOf(actor);
  if (!audience) return read();
  // Only a link to another website depends on the host.
  const host = structure.rows.websites.length > 1 ? visit.host : '';
  // A render may hold an older or a newer structure than the change log has told of.
  return shareResult(db, [audience, website.id, host, locale, ...key], read, [structure, catalog]);
}
