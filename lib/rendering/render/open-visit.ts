import type { Context } from '@/lib/base/platform';
import { loadStructure, localePrefix, localesOf, type Website } from '@/lib/model/structure';
import type { Visit } from '@/lib/model/urls';
import { recordCachedUnder } from './cache-marks';

/** Undefined when no website answers the host. */
export async function openVisit(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  host: string,
): Promise<Visit | undefined> {
  const structure = await loadStructure(db);
  const website = structure.websiteForHost(host);
  if (website) recordCachedUnder(website.id);
  return website && { db, actor, structure, website, host };
}

/** The locale that a path's prefix asks for, even where nothing is at the path. */
export function localeOfPath(website: Website, path: string): string {
  const [defaultLocale, ...otherLocales] = localesOf(website);
  const folder = `${path.toLowerCase()}/`;
  return otherLocales.find((locale) => folder.startsWith(`${localePrefix(website, locale)}/`)) ?? defaultLocale;
}
