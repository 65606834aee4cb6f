import { z } from 'zod';
import { LANGUAGE_FILES, type Translate, translator } from '@/lib/base/language';
import { defineOperation, groupBy } from '@/lib/base/platform';
import { adminHref, DIALOG_PARAMETER, FORMS_PATH, PAGE_TREE_PATH, TYPES_PATH } from '@/lib/base/routing';
import { findInterface, localize, permissionOf } from '@/lib/definitions/catalog';
import { can, type Viewer } from '@/lib/model/access';
import { sectionOf } from './chooser';
import {
  adminInput,
  inWebsite,
  offeredEntries,
  type OfferedEntry,
  type OpenAdmin,
  openAdmin,
  siteOrigin,
} from './open-admin';
import { settingsByEntry } from './settings';

/** Something that Ctrl-K offers, other than what `find` finds by name. */
export interface Command {
  /** The same in every language. */
  id: string;
  kind: 'screen' | 'setting' | 'list' | 'action';
  name: string;
  note?: string;
  icon?: string;
  /** Whatever else it is found by. */
  words?: string;
  /** Without one, the browser does it: it signs out, or switches to `language`. */
  href?: string;
  language?: string;
}

function screenCommands(admin: OpenAdmin, entries: OfferedEntry[], language: string): Command[] {
  const settings = settingsByEntry(admin, language);
  return entries.flatMap(({ id, name, icon, words, href, lists, isOverview }) => {
    const onlyList = lists.length === 1 && !isOverview ? lists[0] : undefined;
    const screen: Command = { id, kind: 'screen', name, icon, words, href: onlyList?.href ?? inWebsite(admin, href) };
    const own = (settings[id] ?? []).filter(({ isOffered = true }) => isOffered);
    const inside = own.map(({ path = href, tab, isCard, ...setting }, index): Command => {
      const query = tab ? `?tab=${tab}` : '';
      const fragment = isCard ? `#${encodeURIComponent(setting.name)}` : '';
      const settingHref = inWebsite(admin, path + query + fragment);
      return {
        id: `${id}:${tab}:${index}`,
        kind: 'setting',
        name: setting.name,
        note: name,
        icon,
        words: setting.words,
        href: settingHref,
      };
    });
    return [screen, ...inside];
  });
}

/** Each list, and adding to it. */
function contentCommands(admin: OpenAdmin, viewer: Viewer, entries: OfferedEntry[], language: string): Command[] {
  const { structure, catalog } = admin;
  const t = translator(language);
  return entries.flatMap(({ lists, icon, name: entryName }) =>
    lists.flatMap(({ id, name, href, serviceId }) => {
      const service = catalog.services.get(serviceId);
      if (!service) return [];
      const text = (key: string): string => localize(key, language, service.strings, catalog.strings);
      const note = sectionOf(structure, id);
      const list: Command = { id, kind: 'list', name, note, icon, href, words: note };
      const opening = lists.length === 1 && name === entryName ? [] : [list];
      const sourceId = service.interfaces.find(({ kind }) => kind === 'adminList')?.sources[0]?.id;
      const form = findInterface(service, 'add', sourceId);
      if (!form || !can(viewer, permissionOf(form), id)) return opening;
      const adding: Command = {
        id: `${id}:add`,
        kind: 'action',
        name: text('STR_NEW_IN').replace('{0}', () => name),
        note,
        icon: 'plus',
        words: `${t('new, add, create, write')} ${text(service.name)} ${note}`,
        href: adminHref(id, form.ownId, {}),
      };
      return [...opening, adding];
    }),
  );
}

// prettier-ignore
function actionCommands(admin: OpenAdmin, t: Translate): Command[] {
  const { addForms, editPages, managePortal } = admin.rights;
  const opening = (id: string, name: string, href: string, words = ''): Command => ({
    id,
    kind: 'action',
    name,
    icon: 'plus',
    words: `${t('new, add, create, write')} ${words}`,
    href: inWebsite(admin, `${href}${DIALOG_PARAMETER}=${id}`),
  });
  const offered: (Command | false)[] = [
    editPages && opening('new-page', t('New page'), `${PAGE_TREE_PATH}?`),
    addForms && opening('new-form', t('New form'), `${FORMS_PATH}?`, t('registration, survey, feedback, questions')),
    managePortal && opening('new-type', t('New content type'), `${TYPES_PATH}?`),
    managePortal && opening('new-user', t('Invite someone'), '/admin/people?tab=users&', t('user, person, colleague, account')),
    managePortal && opening('new-group', t('New group'), '/admin/people?tab=groups&'),
    managePortal && opening('new-website', t('New website'), '/admin/site?'),
    { id: 'view-site', kind: 'action', name: t('View site'), icon: 'external-link', href: `${siteOrigin(admin.website)}/` },
  ];
  return offered.filter((command) => !!command);
}

// prettier-ignore
function personalCommands({ website, websites }: OpenAdmin, t: Translate): Command[] {
  const account = { kind: 'setting', icon: 'user', note: t('Account') } as const;
  const others = websites.filter((each) => each !== website);
  return [
    { id: 'account', kind: 'screen', name: t('Account'), icon: 'user', href: '/admin/account', words: t('profile, my name, my mail address, email') },
    { ...account, id: 'password', name: t('Change password'), href: '/admin/account#password' },
    { ...account, id: 'tokens', name: t('API tokens'), href: '/admin/account#tokens', words: t('keys, integrations') },
    ...others.map(({ id, name }): Command => (
      { id, kind: 'action', name: t('Switch to {0}', name), icon: 'globe', href: `/admin?website=${id}`, words: t('Website') }
    )),
    ...Object.entries(LANGUAGE_FILES).map(([language, { name }]): Command => (
      { id: language, kind: 'action', name, note: t('Language'), icon: 'languages', language, words: t('Language') }
    )),
    { id: 'sign-out', kind: 'action', name: t('Sign out'), icon: 'log-out', words: t('log out, logout, leave') },
  ];
}

function commandsIn(admin: OpenAdmin, viewer: Viewer, language: string): Command[] {
  const t = translator(language);
  const { services, strings } = admin.catalog;
  const lists = admin.lists.map((list) => {
    const service = services.get(list.serviceId);
    return service ? { ...list, service: localize(service.name, language, service.strings, strings) } : list;
  });
  const entries = offeredEntries({ ...admin, lists }, t);
  return [
    ...screenCommands(admin, entries, language),
    ...actionCommands(admin, t),
    ...contentCommands(admin, viewer, entries, language),
    ...personalCommands(admin, t),
  ];
}

export const listCommands = defineOperation({
  name: 'admin:commands',
  summary: 'List the screens, settings and actions that are yours in a website, with their words in every language',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object(adminInput),
  async handler(context, input): Promise<{ items: Command[] }> {
    const admin = await openAdmin(context, input);
    const viewer = { actor: context.actor, structure: admin.structure };
    const otherLanguages = Object.keys(LANGUAGE_FILES).filter((language) => language !== input.language);
    const inOthers = otherLanguages.flatMap((language) => commandsIn(admin, viewer, language));
    const translations = groupBy(inOthers, ({ id }) => id);
    const items = commandsIn(admin, viewer, input.language).map((command) => {
      const translated = (translations.get(command.id) ?? []).flatMap(({ name, words }) => [name, words]);
      return { ...command, words: [command.words, ...translated].filter(Boolean).join(' ') };
    });
    return { items: items.filter(({ language }) => language !== input.language) };
  },
});
