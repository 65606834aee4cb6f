// What another front end asks about a website, which it names as a visitor does or by its id.
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Context, idSchema, invalid, notFound } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { loadStructure, localeSchema, localesOf } from '@/lib/model/structure';
import type { PageRequest } from '@/lib/rendering/doui';

export const siteInput = z.object({
  host: z.string().max(300).default('').describe('Of the website. By default, the one that the request is sent to'),
  websiteId: idSchema.optional().describe('In place of `host`'),
});

export const localizedSiteInput = siteInput.extend({
  locale: localeSchema.optional().describe('By default, the website’s first'),
});

/** The caller as a visitor who is on no page yet. */
export async function openSite(
  { db, actor }: Context,
  { host, websiteId, locale }: z.output<typeof localizedSiteInput>,
): Promise<PageRequest> {
  const structure = await loadStructure(db);
  const website = websiteId ? structure.website(websiteId) : structure.websiteForHost(host);
  if (!website) throw notFound('website', host);
  const locales = localesOf(website);
  if (locale && !locales.includes(locale)) {
    throw invalid({ locale: message('not_an_option', { options: locales.join(', ') }) });
  }
  const catalog = await loadCatalog();
  const parameters = new URLSearchParams();
  return { db, actor, structure, website, host, catalog, parameters, locale: locale ?? locales[0] };
}
