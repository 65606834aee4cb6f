import { translator } from '@/lib/base/language';
import { localizerOf } from '@/lib/features/appearance';
import { inherited } from '@/lib/model/structure';
import type { OpenAdmin } from './open-admin';

/** A tab or a card of a screen. */
export interface Setting {
  name: string;
  /** It is on the entry's own screen, unless it has a path. */
  path?: string;
  tab?: string;
  /** Its name is the title of a card, which is then scrolled to. */
  isCard?: boolean;
  words?: string;
  /** Whoever has the entry has it, unless this is false. */
  isOffered?: boolean;
}

/** The groups that the website's theme adds to its appearance. Each is also found by the settings in it. */
function themeSettings({ structure, catalog, website }: OpenAdmin, language: string): Setting[] {
  const themeId = website && inherited(structure, website.rootChannelId, 'theme');
  const theme = catalog.themes.get(themeId ?? '');
  const localize = localizerOf({ catalog, theme }, language);
  return (theme?.settings ?? []).map(({ name, fields }) => ({
    name: localize(name),
    isCard: true,
    words: fields.map((field) => localize(field.name)).join(', '),
  }));
}

/** What Ctrl-K finds inside the screens, by the id of their entry. */
// prettier-ignore
export function settingsByEntry(admin: OpenAdmin, language: string): Record<string, Setting[]> {
  const { rights: may, website } = admin;
  const t = translator(language);
  const forAdministrators = { isOffered: may.managePortal };
  const ofWebsite = { path: `/admin/site/${website?.rootChannelId}`, isOffered: may.manageWebsite };
  return {
    analytics: [
      { name: t('Overview'), tab: 'overview', words: t('page views, sources, campaigns, devices, countries, downloads') },
      { name: t('Goals'), tab: 'goals', words: t('conversions, conversion rate, funnel, abandoned forms') },
      { name: t('Events'), tab: 'events' },
      { ...forAdministrators, name: t('Definitions'), tab: 'definitions' },
      { ...forAdministrators, name: t('Projects'), tab: 'definitions', isCard: true },
      { ...forAdministrators, name: t('Privacy and rules'), tab: 'settings', words: t('cookies, tracking, IP addresses, retention') },
      { ...forAdministrators, name: t('Erase a visitor'), tab: 'settings', isCard: true, words: t('forget, personal data, GDPR') },
    ],
    appearance: [
      { name: t('Name and logo'), isCard: true, words: t('favicon, icon, share image, title of the site') },
      { name: t('Colours'), isCard: true, words: t('colors, brand, dark mode, palette') },
      { name: t('Fonts'), isCard: true, words: t('typeface, typography') },
      { name: t('Corners and spacing'), isCard: true },
      ...themeSettings(admin, language),
      { name: t('Own CSS'), isCard: true, words: t('custom styles') },
    ],
    menus: [
      { name: t('Header'), tab: 'header', words: t('main menu, submenus') },
      { name: t('Footer'), tab: 'footer' },
      { name: t('Social links'), tab: 'social', words: 'Facebook, Instagram, LinkedIn, YouTube' },
    ],
    privacy: [
      { name: t('Consent banner'), tab: 'banner', words: t('cookies, purposes, privacy policy') },
      { name: t('Record of consents'), tab: 'record' },
    ],
    search: [
      { name: t('Top queries'), tab: 'queries', isCard: true, isOffered: may.readReports },
      { name: t('Queries with no result'), tab: 'queries', isCard: true, isOffered: may.readReports },
      { name: t('Synonyms'), tab: 'synonyms' },
      { ...forAdministrators, name: t('Index'), tab: 'index', isCard: true, words: t('reindex, rebuild, Elasticsearch') },
      { ...forAdministrators, name: t('Popularity'), tab: 'index', isCard: true, words: t('ranking, order of results') },
    ],
    site: [
      { ...ofWebsite, name: t('Hosts and locales'), tab: 'general', isCard: true, words: t('domain, address, languages, time zone') },
      { ...ofWebsite, name: t('URL pattern'), tab: 'urls', words: t('addresses, permalinks, slugs') },
      { ...ofWebsite, name: t('Redirects'), tab: 'redirects', words: t('old address, forward, 301') },
      { ...ofWebsite, name: t('Page links'), tab: 'links', words: t('error page, 404, sign-in page') },
      { ...ofWebsite, name: t('Access'), tab: 'access', words: t('permissions, rights, roles, who can edit') },
      { ...ofWebsite, name: t('Local users'), tab: 'access', isCard: true },
      { ...ofWebsite, name: t('Caching'), tab: 'cache' },
      { ...ofWebsite, name: t('Import and export'), tab: 'transfer', words: t('WordPress, migrate, copy the site') },
      { ...ofWebsite, name: t('Properties'), tab: 'properties' },
    ],
    people: [
      { name: t('Users'), tab: 'users', words: t('staff, accounts, members, reset a password') },
      { name: t('Groups'), tab: 'groups', words: t('teams, roles') },
      { name: t('Audit trail'), tab: 'audit', words: t('log, activity, who changed what') },
    ],
    system: [
      { name: t('Health'), tab: 'health', words: t('status, database, disk') },
      { name: t('Jobs'), tab: 'jobs', words: t('queue, background tasks') },
      { name: t('Mail server'), tab: 'mail', isCard: true, words: t('email, SMTP, sender') },
      { name: t('Mail that was not sent'), tab: 'mail', isCard: true },
      { name: t('Cached pages'), tab: 'cache', isCard: true, words: t('clear the cache, purge, speed') },
      { name: t('Policies'), tab: 'cache', isCard: true, words: t('Cache') },
      { name: t('Expiration limit'), tab: 'cache', isCard: true, words: t('Cache') },
      { name: t('Webhooks'), tab: 'webhooks', words: t('integrations') },
      { name: t('Embeds'), tab: 'embeds', words: t('iframe, videos, maps, other sites in a frame') },
      { name: t('Services, themes and workflows'), tab: 'services', words: t('install, plugins, extensions') },
    ],
  };
}
