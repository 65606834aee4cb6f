import { isbot } from 'isbot';
import { z } from 'zod';
import { acceptedLocale } from '@/lib/base/language';
import { defineOperation, recordRead } from '@/lib/base/platform';
import { BROWSER_LANGUAGE_PROPERTY } from '@/lib/base/routing';
import { isTrue } from '@/lib/definitions/catalog';
import { localePrefix, type Structure, type Website } from '@/lib/model/structure';
import type { Visit } from '@/lib/model/urls';
import { openPage, resolvePage } from './open-page';
import { openVisit } from './open-visit';

const MAX_USER_AGENT_LENGTH = 500;

const browserSchema = z.object({ host: z.string(), acceptLanguage: z.string(), userAgent: z.string() });

type Browser = z.infer<typeof browserSchema>;

function followsBrowser(structure: Structure, { rootChannelId, locales }: Website): boolean {
  return locales.length > 1 && isTrue(structure.channel(rootChannelId).properties[BROWSER_LANGUAGE_PROPERTY]?.[0]);
}

/** Keeps such a website's root out of the caches in front, which would give it to first visits too. */
export function recordFirstVisits({ structure, website }: Visit, path: string): void {
  if (path === '/' && followsBrowser(structure, website)) recordRead('firstVisit', 'redirected');
}

/** What a website's paths begin with in the language that a person's browser prefers, where that is not its default. */
export function preferredPrefix(
  structure: Structure,
  { host, acceptLanguage, userAgent }: Browser,
): string | undefined {
  const website = structure.websiteForHost(host);
  if (!website || !followsBrowser(structure, website)) return undefined;
  if (!userAgent || isbot(userAgent.slice(0, MAX_USER_AGENT_LENGTH))) return undefined;
  const locale = acceptedLocale(acceptLanguage, website.locales);
  return (locale && localePrefix(website, locale)) || undefined;
}

/** Nobody is sent to a page that is missing or closed, that leads on, or whose text has not been translated. */
async function hasHomeAt(visit: Visit, prefix: string): Promise<boolean> {
  const home = await resolvePage(await openPage(visit, { host: visit.host, path: prefix, query: '' }));
  if (home.kind !== 'found') return home.kind === 'dependsOnDevice';
  if (home.destination.item) return true;
  const original = await resolvePage(await openPage(visit, { host: visit.host, path: '/', query: '' }));
  return original.kind !== 'found' || !original.destination.item;
}

export const findLanguageHome = defineOperation({
  name: 'site:language-home',
  summary: 'Find the home page in the language that a browser prefers, if the website sends first visits there',
  permission: 'ANYONE',
  kind: 'read',
  input: browserSchema,
  async handler(context, browser): Promise<{ isOn: boolean; home?: string }> {
    const visit = await openVisit(context, browser.host);
    if (!visit || !followsBrowser(visit.structure, visit.website)) return { isOn: false };
    const prefix = preferredPrefix(visit.structure, browser);
    return { isOn: true, home: prefix && (await hasHomeAt(visit, prefix)) ? prefix : undefined };
  },
});
