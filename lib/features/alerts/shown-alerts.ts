import { ancestorsOf, findInLocales, firstOfEach, type Item, visible } from '@/lib/model/content';
import { localesOf } from '@/lib/model/structure';
import { type Destination, shareBetweenPages, type SiteVisit } from '@/lib/model/urls';
import { type Alert, ALERT_SERVICE, levelOf, LEVELS, textOf } from './alert';

export interface ShownAlert extends Pick<Alert, 'id' | 'locale' | 'level' | 'isDismissible'> {
  text: string;
  link: string;
  linkText: string;
}

/** Without a destination, it is one of the portal's own error pages. */
type AlertedPage = SiteVisit & { destination?: Destination };

/** The ids of the sections that a page is in. The pages above it are looked up only if an alert names such a page. */
async function sectionsAround(page: AlertedPage, channelId: string, alerts: Item[]): Promise<string[]> {
  const { db, structure, destination } = page;
  const ids = structure.selfAndAbove(channelId);
  const itemId = destination?.item?.id;
  const namesPage = alerts.map((item) => textOf(item, 'sectionId')).some((id) => id && !structure.has(id));
  if (!itemId || !namesPage) return ids;
  const ancestors = await ancestorsOf(db, [itemId]);
  return [...ids, itemId, ...(ancestors.get(itemId) ?? [])];
}

async function alertsAbove(visit: SiteVisit, channelId: string): Promise<Item[]> {
  const { db, structure, website, locale } = visit;
  const translations: Item[] = [];
  for (const instance of structure.instancesAbove(channelId, ALERT_SERVICE)) {
    const home = structure.websiteOf(instance.channelId);
    // A website may lie within another's channels.
    if (home && home.id !== website.id) continue;
    const query = { view: visible(visit), serviceInstanceId: instance.id };
    translations.push(...(await findInLocales(db, query, [locale, localesOf(home)[0]])));
  }
  return firstOfEach(translations.filter((item) => textOf(item, 'text')));
}

/** The most serious first. Each is in the page's language or, where it lacks that, in the website's default. */
export async function findShownAlerts(page: AlertedPage): Promise<ShownAlert[]> {
  const channelId = page.destination?.page.channelId ?? page.website.rootChannelId;
  const alerts = await shareBetweenPages(page, ['alerts', channelId], () => alertsAbove(page, channelId));
  const sectionIds = ['', ...(await sectionsAround(page, channelId, alerts))];
  return alerts
    .filter((item) => sectionIds.includes(textOf(item, 'sectionId')))
    .map((item) => ({
      id: item.id,
      locale: item.locale,
      level: levelOf(item),
      isDismissible: item.fields.isDismissible === true,
      text: textOf(item, 'text'),
      link: textOf(item, 'link'),
      linkText: textOf(item, 'linkText'),
    }))
    .sort((a, b) => LEVELS.indexOf(b.level) - LEVELS.indexOf(a.level));
}
