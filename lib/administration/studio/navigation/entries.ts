import type { Translate } from '@/lib/base/language';
import { API_REFERENCE_PATH, FORMS_PATH, PAGE_TREE_PATH, TYPES_PATH } from '@/lib/base/routing';
import type { Rights } from './rights';

/** The parts of the side bar, from the top. The kinds of content make up `content` and `more`. */
type EntryGroup = 'start' | 'content' | 'more' | 'work' | 'website' | 'build' | 'end';

export interface AdminEntry {
  /** A service's definition names it in `sideBar`, to say that its items belong to this screen. */
  id: string;
  group: EntryGroup;
  name: string;
  /** One of those in components/admin/side-bar/entry-icon.tsx. */
  icon?: string;
  /** Without one, it leads to the lists of the services that name it. */
  href?: string;
  /** Its own screen leads on to those lists. */
  isOverview?: boolean;
  isOffered: boolean;
  /** What else people call it or look for on it, for Ctrl-K. */
  words?: string;
}

/** The screens of the admin, in the order of the side bar. Ctrl-K finds them too. */
// prettier-ignore
export function adminEntries(t: Translate, may: Rights): AdminEntry[] {
  return [
    { id: 'home', group: 'start', name: t('Home'), icon: 'house', href: '/admin', isOffered: true,
      words: t('dashboard, inbox, my drafts, approvals') },
    { id: 'pages', group: 'start', name: t('Pages'), icon: 'file-text', href: PAGE_TREE_PATH, isOffered: may.editPages,
      words: t('tree, site map, move a page') },
    { id: 'calendar', group: 'start', name: t('Calendar'), icon: 'calendar', href: '/admin/calendar', isOffered: may.editContent,
      words: t('schedule, scheduled, planning') },

    { id: 'media', group: 'work', name: t('Media'), icon: 'image', isOffered: true,
      words: t('images, photos, pictures, documents, files, library') },
    { id: 'forms', group: 'work', name: t('Forms'), icon: 'inbox', href: FORMS_PATH, isOverview: true, isOffered: may.addForms || may.edit('forms'),
      words: t('messages, contact, submissions, answers') },
    { id: 'analytics', group: 'work', name: t('Analytics'), icon: 'chart', href: '/admin/analytics', isOffered: may.readReports,
      words: t('statistics, visits, visitors, traffic, reports') },
    { id: 'search', group: 'work', name: t('Search'), icon: 'text-search', href: '/admin/search', isOffered: may.manageSynonyms },

    { id: 'appearance', group: 'website', name: t('Appearance'), icon: 'palette', href: '/admin/appearance', isOffered: may.manageWebsite,
      words: t('logo, colours, colors, fonts, favicon, brand, dark mode, theme, look, CSS') },
    { id: 'menus', group: 'website', name: t('Menus'), icon: 'menu', href: '/admin/menus', isOffered: may.manageWebsite,
      words: t('navigation, header, footer, social links') },
    { id: 'alerts', group: 'website', name: t('Alerts'), icon: 'megaphone', href: '/admin/alerts', isOffered: may.manageWebsite || may.edit('alerts'),
      words: t('announcement, notice, emergency, warning') },
    { id: 'privacy', group: 'website', name: t('Privacy'), icon: 'shield', href: '/admin/privacy', isOffered: may.manageWebsite,
      words: t('cookies, consent, banner, terms, GDPR, LGPD') },

    { id: 'site', group: 'build', name: t('Site'), icon: 'network', href: '/admin/site', isOffered: may.build,
      words: t('structure, websites, templates, composer') },
    { id: 'types', group: 'build', name: t('Content types'), icon: 'shapes', href: TYPES_PATH, isOffered: may.managePortal,
      words: t('fields, custom fields, post types, collections, model') },
    { id: 'design', group: 'build', name: t('Design'), icon: 'code', href: '/admin/design', isOffered: may.manageStyles,
      words: t('styles, layouts, XSL, HTML') },
    { id: 'snippets', group: 'build', name: t('Snippets'), icon: 'braces', href: '/admin/snippets', isOffered: may.managePortal,
      words: t('scripts, tracking code, tag manager, code injection') },
    { id: 'api', group: 'build', name: t('API reference'), icon: 'plug', href: API_REFERENCE_PATH, isOffered: may.managePortal || may.manageStyles,
      words: t('REST, OpenAPI, routes, endpoints, developers, TypeScript') },
    { id: 'people', group: 'build', name: t('People'), icon: 'users', href: '/admin/people', isOffered: may.managePortal },
    { id: 'system', group: 'build', name: t('System'), icon: 'settings', href: '/admin/system', isOffered: may.managePortal },

    { id: 'trash', group: 'end', name: t('Trash'), icon: 'trash', href: '/admin/trash', isOffered: may.editContent || may.build,
      words: t('deleted, restore, bin, undo') },
  ];
}
