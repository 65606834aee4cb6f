import { linksTo } from '@/lib/model/urls';
import type { PageRequest } from './request';

/** The href of each item, in the locale that it was found in. */
export async function linksByLocale(
  page: PageRequest,
  items: { id: string; locale: string }[],
): Promise<Map<string, string>> {
  const hrefs = new Map<string, string>();
  for (const locale of new Set(items.map((item) => item.locale))) {
    const ids = items.filter((item) => item.locale === locale).map(({ id }) => id);
    const links = await linksTo(page, ids, locale);
    for (const [id, href] of links) hrefs.set(id, href);
  }
  return hrefs;
}
