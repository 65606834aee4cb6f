import { DESIGNERS, REGISTERED_USERS } from '@/lib/base/platform';
import { typeOf } from '../support/blueprints';
import { PASSWORD } from '../support/portal-client';

/** Operations that look as if they updated something, with the reason why they take no `revision`. */
export const WITHOUT_REVISION = {
  'contents:update': 'an item has versions',
  'forms:autosave': 'it is one person’s own',
  'popularity:set': 'it is one number, which the later call replaces',
  'popularity:update': 'it works values out, and takes none',
  'search:update-index': 'it works values out, and takes none',
};

const add = (portal, path, body) => portal.api('POST', path, body);
const demoWebsite = async (portal) => (await portal.api('GET', '/websites')).items[0];

async function addInDemo(portal, path, body) {
  const { rootChannelId } = await demoWebsite(portal);
  return add(portal, path, { [path === '/channels' ? 'parentId' : 'channelId']: rootChannelId, ...body });
}

async function addPageWithList(portal) {
  const page = await addInDemo(portal, '/pages', { name: 'With a list' });
  const news = await portal.named('service-instances', 'News');
  const placement = { serviceInstanceId: news.id, interfaceId: 'quicklist', holder: 'content' };
  return { page, placed: await add(portal, `/pages/${page.id}/interface-instances`, placement) };
}

const at = (path, { id }) => ({ path: `${path}/${id}` });
const listed = (path, { id }, list = path) => ({ path: `${path}/${id}`, list, id });
const names = [{ name: 'Mine' }, { name: 'Theirs' }];
const lines = (first, last) => `<!-- ${first} -->\n<main page:holder="content"></main>\n<!-- ${last} -->`;

/**
 * For each updating operation: `open` makes a thing, and tells its `path` and, if only a list shows it, that `list`.
 * `rivals` are two changes to one part of it, and `other` changes another part. `proof` goes along with each.
 */
export const UPDATES = {
  'users:update': {
    open: async (portal) => at('/users', await add(portal, '/users', { login: 'sample', name: 'Sample' })),
    rivals: names,
    other: { isDisabled: true },
  },
  'blueprints:update': {
    open: async (portal) => at('/blueprints', await add(portal, '/blueprints', { blueprint: typeOf('Sample') })),
    rivals: [{ blueprint: typeOf('Mine') }, { blueprint: typeOf('Theirs') }],
  },
  'local-prefix:update': {
    async open(portal) {
      const { id } = await addInDemo(portal, '/channels', { name: 'Prefixed' });
      return { path: `/channels/${id}/local-prefix` };
    },
    rivals: [{ prefix: 'mine' }, { prefix: 'theirs' }],
  },
  'local-users:update': {
    async open(portal) {
      const { id } = await addInDemo(portal, '/channels', { name: 'Peopled' });
      await portal.api('PATCH', `/channels/${id}/local-prefix`, { prefix: 'peopled' });
      const list = `/channels/${id}/users`;
      return listed('/local-users', await add(portal, list, { shortLogin: 'sample', name: 'Sample' }), list);
    },
    rivals: names,
    other: { isDisabled: true },
  },
  'account:update': {
    open: () => ({ path: '/account' }),
    rivals: [{ name: 'Mine' }, { name: 'Theirs' }],
    other: { email: 'revised@example.org' },
    proof: { currentPassword: PASSWORD },
  },
  'groups:update': {
    open: async (portal) => at('/groups', await add(portal, '/groups', { name: 'Sample' })),
    rivals: names,
    other: { externalNames: ['cn=sample'] },
  },
  'access-lists:update': {
    open: async (portal) => at('/access-lists', await addInDemo(portal, '/channels', { name: 'Listed' })),
    rivals: ['VIEW', 'MANAGE_CHANNEL'].map((permission) => ({
      entries: [{ principalId: DESIGNERS, allow: [permission], deny: [] }],
    })),
    other: { inherits: false },
  },
  'branch-access:update': {
    async open(portal) {
      const { id: into } = await addInDemo(portal, '/service-instances', {
        name: 'Branches',
        serviceId: 'lumis.service.hierarchicalcontent',
      });
      return at('/branch-access', await portal.publish('Sample', { into }));
    },
    rivals: ['EDIT', 'PUBLISH'].map((right) => ({
      entries: [{ principalId: DESIGNERS, permission: `${right}_SERVICE_INSTANCE_CONTENT` }],
    })),
  },
  'channels:update': {
    open: async (portal) => at('/channels', await addInDemo(portal, '/channels', { name: 'Sample' })),
    rivals: [{ properties: { colour: ['red'] } }, { properties: { colour: ['blue'] } }],
    other: { properties: { size: ['large'] } },
  },
  'pages:update': {
    open: async (portal) => at('/pages', await addInDemo(portal, '/pages', { name: 'Sample page' })),
    rivals: names,
    other: { hidden: true },
  },
  'service-instances:update': {
    async open(portal) {
      const instance = { name: 'Sample', serviceId: 'lumis.service.news' };
      return at('/service-instances', await addInDemo(portal, '/service-instances', instance));
    },
    rivals: names,
    other: { restName: 'sample' },
  },
  'interface-instances:update': {
    async open(portal) {
      const { page, placed } = await addPageWithList(portal);
      return listed('/interface-instances', placed, `/pages/${page.id}`);
    },
    rivals: [{ position: 7 }, { position: 8 }],
    other: { properties: { colour: ['red'] } },
  },
  'drafts:save': {
    async open(portal) {
      const { id } = await addInDemo(portal, '/pages', { name: 'Composed' });
      return { path: `/pages/${id}/draft` };
    },
    rivals: [{ layoutFile: 'page.html' }, { layoutFile: 'home.html' }],
    other: { templateId: null },
  },
  'menus:update': {
    open: async (portal) => ({ path: `/websites/${(await demoWebsite(portal)).id}/menus` }),
    rivals: ['Mine', 'Theirs'].map((label) => ({ footer: [{ url: '/news', labels: { en_US: label } }] })),
    other: { social: [{ url: 'https://example.org/' }] },
  },
  'websites:update': {
    async open(portal) {
      const root = await add(portal, '/channels', { name: 'Second root' });
      return listed('/websites', await add(portal, '/websites', { name: 'Second', rootChannelId: root.id }));
    },
    rivals: [{ hosts: ['mine.test'] }, { hosts: ['theirs.test'] }],
    other: { timeZone: 'America/Sao_Paulo' },
  },
  'appearance:update': {
    open: async (portal) => ({ path: `/websites/${(await demoWebsite(portal)).id}/appearance` }),
    rivals: [{ values: { brandColour: '#112233' } }, { values: { brandColour: '#445566' } }],
    other: { values: { corners: 'round' } },
  },
  'page-links:update': {
    async open(portal) {
      const list = `/websites/${(await demoWebsite(portal)).id}/page-links`;
      const page = await addInDemo(portal, '/pages', { name: 'Lost' });
      return listed('/page-links', await add(portal, list, { type: 'error', pageId: page.id }), list);
    },
    rivals: [{ priority: 1 }, { priority: 2 }],
    other: { rules: { devices: ['mobile'] } },
  },
  'redirects:update': {
    async open(portal) {
      const list = `/websites/${(await demoWebsite(portal)).id}/redirects`;
      return listed('/redirects', await add(portal, list, { from: '/former', to: '/' }), list);
    },
    rivals: [{ to: '/mine' }, { to: '/theirs' }],
    other: { from: '/earlier' },
  },
  'workflows:update': {
    async open(portal) {
      const { id } = await addInDemo(portal, '/service-instances', {
        name: 'Reviewed',
        serviceId: 'lumis.service.news',
      });
      return { path: `/service-instances/${id}/workflow` };
    },
    // People are given roles one by one, so they cannot collide.
    rivals: [{ roles: { author: [DESIGNERS] } }],
    other: { roles: { editor: [REGISTERED_USERS] } },
  },
  'designs:save': {
    async open(portal) {
      const { folderId, path, version } = await add(portal, '/designs', {
        kind: 'layout',
        name: 'Sample',
        ownerId: 'portico.theme.harbour',
      });
      await portal.api('PATCH', `/designs/${folderId}`, { path, version, text: lines('first', 'last') });
      return { path: `/designs/${folderId}`, key: { path } };
    },
    rivals: [{ text: lines('mine', 'last') }, { text: lines('theirs', 'last') }],
    other: { text: lines('first', 'other') },
    merged: [{ text: lines('mine', 'other') }, { text: lines('theirs', 'other') }],
  },
  'synonyms:update': {
    open: async (portal) =>
      listed('/search/synonyms', await add(portal, '/search/synonyms', { locale: 'en_US', words: ['boat', 'ship'] })),
    // Words are added and removed one by one, so nothing can collide.
    rivals: [{ words: ['boat', 'ship', 'vessel'] }],
    other: { replacements: ['craft'] },
  },
  'webhooks:update': {
    async open(portal) {
      const webhook = { url: `${portal.origin}/unused`, events: ['redirect.none'], isEnabled: false };
      return listed('/webhooks', await add(portal, '/webhooks', webhook));
    },
    rivals: [{ url: 'https://mine.invalid/' }, { url: 'https://theirs.invalid/' }],
    other: { events: ['page.none'] },
  },
  'cache:update-settings': {
    open: () => ({ path: '/cache/settings' }),
    rivals: [3, 4].map((concurrency) => ({
      policies: { default: { isWarmed: false, servesStale: false, concurrency, timeoutSeconds: 30 } },
    })),
    other: { expirationLimit: 500 },
  },
  'monitor:update-settings': {
    open: () => ({ path: '/monitor/settings' }),
    rivals: [{ retentionDays: 10 }, { retentionDays: 20 }],
    other: { rules: [{ effect: 'exclude', by: 'url', pattern: '/private' }] },
  },
  'monitor-events:update': {
    open: async (portal) => listed('/monitor/events', await add(portal, '/monitor/events', { id: 'test.sample' })),
    rivals: ['long', 'text'].map((type) => ({ fields: [{ id: 'size', type }] })),
    other: { isEnabled: false },
  },
  'projects:update': {
    async open(portal) {
      const project = await addInDemo(portal, '/monitor/projects', { name: 'Sample' });
      const channel = await addInDemo(portal, '/channels', { name: 'Watched' });
      return { ...listed('/monitor/projects', project), other: { channelId: channel.id } };
    },
    rivals: names,
  },
  'goals:update': {
    async open(portal) {
      const targetId = 'lumis.portal.monitor.ev.search';
      const goal = await addInDemo(portal, '/monitor/goals', { name: 'Sample', type: 'event', targetId });
      return listed('/monitor/goals', goal);
    },
    rivals: names,
    other: { targetId: 'lumis.portal.monitor.ev.login' },
  },
  'privacy:update': {
    open: async (portal) => ({ path: `/websites/${(await demoWebsite(portal)).id}/privacy` }),
    rivals: ['Mine', 'Theirs'].map((title) => ({
      terms: {
        en_US: { title, text: 'Why', policyUrl: '', purposes: [{ id: 'media', name: 'Videos', description: '' }] },
      },
    })),
    other: { isOn: true },
  },
  'alerts:update': {
    async open(portal) {
      const list = `/websites/${(await demoWebsite(portal)).id}/alerts`;
      return listed('/alerts', await add(portal, list, { texts: { en_US: 'Sample' } }), list);
    },
    rivals: [{ texts: { en_US: 'Mine' } }, { texts: { en_US: 'Theirs' } }],
    other: { level: 'warning' },
  },
  'embeds:update-settings': {
    open: () => ({ path: '/embeds/settings' }),
    rivals: [{ allowedHosts: ['mine.example.org'] }, { allowedHosts: ['theirs.example.org'] }],
  },
  'trash:update-settings': {
    open: () => ({ path: '/trash/settings' }),
    rivals: [{ retentionDays: 10 }, { retentionDays: 20 }],
  },
  'popularity:update-settings': {
    open: () => ({ path: '/search/popularity' }),
    rivals: [{ visitorLimit: 10 }, { visitorLimit: 20 }],
    other: { maxContents: 5 },
  },
};
