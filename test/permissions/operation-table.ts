import { ADMINISTRATORS } from '@/lib/platform';
import { PASSWORD } from '../support/running-portal';
import { SECRET } from './world';

const ALL = 'GRAESOP';
const USERS = 'RAESOP';
const at = (path) => ({ host: 'localhost', path, query: '' });
const csv = { bytes: Buffer.from('title\nImported\n'), format: 'csv' };
const message = { name: ['A visitor'], email: ['visitor@example.org'], message: ['Hello'] };
const upload = { name: 'a.txt', body: { chunks: () => [Buffer.from('text')] } };
const placing = (instance, interfaceId) => ({ serviceInstanceId: instance.id, interfaceId, holder: 'content' });

/** A read that anyone may try. The roles are those whose answer holds the text; for all others it must not. */
const shows = (roles, input, text = SECRET) => [roles, input, { text }];
/** The others are told that it does not exist. */
const hides = (roles, input) => [roles, input, { refusal: 404 }];
const SYSTEM_ONLY = [['', () => ({})]];

/** For each operation, its cases: the roles that may, and the input. Every other role must be refused. */
// prettier-ignore
export const OPERATIONS = {
  'portal:health': [[ALL, () => ({})]],

  'site:page': [shows('AESP', () => at('/closed')), shows('AESP', () => at('/closed/item')), shows('RAESP', () => at('/news/notice')), shows('AESP', () => at('/about')), shows('AESP', () => ({ ...at('/news'), isEditing: true }), `${SECRET} draft`)],
  'site:interface': [shows('AESP', (w) => ({ ...at('/closed'), id: w.deferred.id }))],
  'site:failure': [shows('AESP', () => at('/closed'))],
  'site:file': [shows('AESP', () => at('/closed/feed.xml')), shows('AESP', () => at('/sitemap.xml'), '/closed'), shows('RAESP', () => at('/news/feed.xml'))],
  'site:locate': [shows('AESP', (w) => ({ host: 'localhost', lumItemId: w.live.id }), '/closed')],
  'site:login-page': [shows(ALL, () => ({ ...at('/intranet'), device: 'desktop' }), '/intranet/sign-in')],
  'site:theme-file': [shows(ALL, () => ({ themeId: 'portico.theme.harbour', path: 'images/mark.svg' }), 'image/svg')],
  'interfaces:get-data': [['AESP', () => ({ restName: 'closed', interfaceId: 'list', query: '' })]],
  'forms:remember': [[ALL, () => ({ key: '', message: '', isError: false }), { isAudited: false }]],
  'forms:submit': [
    ['AESP', (w) => ({ serviceInstanceId: w.contact.id, interfaceId: 'form', placedId: w.form.id, actionId: 'commit', query: '', values: message })],
    ['AESP', (w) => ({ serviceInstanceId: w.news.id, interfaceId: 'add', actionId: 'commit', query: '', values: { title: ['New'] } })],
    ['ESP', (w) => ({ serviceInstanceId: w.closed.into, interfaceId: 'administration', actionId: 'delete', query: '', values: { lumItemIds: [w.live.id] } })],
    ['ESP', (w) => ({ serviceInstanceId: w.news.id, interfaceId: 'administration', actionId: 'lumMove', query: '', values: { lumItemIds: [w.draft.id], lumTransition: ['lum.publish'] } })],
    ['ESP', (w) => ({ serviceInstanceId: w.news.id, interfaceId: 'add', actionId: 'commit', query: '', values: { title: ['New'], lumTransition: ['publish'] } })],
  ],
  'forms:autosave': [['AESP', (w) => ({ serviceInstanceId: w.news.id, interfaceId: 'edit', query: `lumItemId=${w.draft.id}`, intent: 'stay' })]],
  'forms:autosaves': [[USERS, () => ({})]],
  'admin:item': [['AESP', (w) => ({ id: w.draft.id })]],
  'admin:screens': [shows('AESP', () => ({}))],
  'admin:screen': [['AESP', (w) => ({ serviceInstanceId: w.news.id, interfaceId: 'administration', query: '' })]],

  'contents:list': [['AESP', (w) => ({ id: w.closed.into })], ['AESP', (w) => ({ id: w.publicContact.id })], shows('AESP', (w) => ({ id: w.news.id }), `${SECRET} draft`), shows('RAESP', (w) => ({ id: w.news.id }), `${SECRET} notice`)],
  'contents:get': [hides('AESP', (w) => ({ id: w.live.id })), hides('AESP', (w) => ({ id: w.draft.id })), hides('RAESP', (w) => ({ id: w.restricted.id })), ['AESP', (w) => ({ id: w.submission.id })]],
  'contents:create': [['AESP', (w) => ({ id: w.news.id, fields: { title: 'New' } })], ['ESP', (w) => ({ id: w.news.id, fields: { title: 'New' }, publish: true })]],
  'contents:translate': [['AESP', (w) => ({ id: w.live.id, locale: 'pt_BR', fields: {} })], ['ESP', (w) => ({ id: w.live.id, locale: 'pt_BR', fields: {}, publish: true })]],
  'contents:update': [
    ['AESP', (w) => ({ id: w.live.id, version: 1, fields: { title: 'Changed' } })],
    ['ESP', (w) => ({ id: w.draft.id, version: 1, publish: true })],
    ['AESP', (w) => ({ id: w.draft.id, version: 1, transition: 'submit' })],
    ['ESP', (w) => ({ id: w.submitted.id, version: 1, transition: 'approve' })],
    ['ESP', (w) => ({ id: w.live.id, version: 1, transition: 'archive' })],
    ['P', (w) => ({ id: w.draft.id, version: 1, publishToServiceInstances: [w.ownNews.id] })],
    ['ESP', (w) => ({ id: w.live.id, version: 1, publish: false })],
    ['ESP', (w) => ({ id: w.restricted.id, version: 1, publishToPrincipals: [] })],
  ],
  'contents:delete': [['AESP', (w) => ({ id: w.draft.id })], ['ESP', (w) => ({ id: w.live.id })]],
  'contents:export': [['AESP', (w) => ({ id: w.publicContact.id })]],
  'contents:import': [['AESP', () => ({ ...csv, into: 'News' })], ['ESP', () => ({ ...csv, into: 'News', publish: true })]],
  'contents:simulate-import': [['AESP', () => ({ ...csv, into: 'News' })]],

  'contents:transitions': [['AESP', (w) => ({ id: w.draft.id })]],
  'contents:versions': [['AESP', (w) => ({ id: w.restricted.id })]],
  'contents:diff': [['AESP', (w) => ({ id: w.restricted.id })]],
  'contents:pages': [['AESP', (w) => ({ id: w.draft.id })]],
  'contents:restore-version': [['AESP', (w) => ({ id: w.live.id, version: 1, restore: 1 })], ['ESP', (w) => ({ id: w.live.id, version: 1, restore: 1, publish: true })]],
  'inbox:list': [shows('ESP', () => ({}), `${SECRET} submission`)],
  'links:search': [['AESP', (w) => ({ id: w.news.id })], shows('P', (w) => ({ id: w.ownNews.id, q: SECRET }))],
  'workflows:get': [['SP', (w) => ({ id: w.news.id })]],
  'workflows:update': [['SP', (w) => ({ id: w.news.id, roles: { editor: [w.people.R.id] } })]],
  'previews:create': [['AESP', (w) => ({ id: w.live.id })]],
  'previews:list': [['AESP', (w) => ({ id: w.submitted.id })]],
  'previews:revoke': [['AESP', (w) => ({ id: w.preview.id })]],
  'previews:locate': [shows(ALL, (w) => ({ token: w.preview.url.split('/').at(-1) })), shows('', () => ({ token: 'guessed' }))],
  'trash:list': [shows('AESP', () => ({})), shows('SP', () => ({}), '"channel"')],
  'trash:add': [['SP', (w) => ({ id: w.empty.id })]],
  'trash:restore': [['AESP', (w) => ({ id: w.deletedDraft.id })], ['ESP', (w) => ({ id: w.deleted.id })], ['SP', (w) => ({ id: w.deletedChannel.id })]],
  'trash:purge': [['SP', (w) => ({ id: w.deleted.id })], ['P', (w) => ({ id: w.deletedChannel.id })]],

  'files:read': [hides('AESP', (w) => ({ id: w.unusedFile.id })), hides('RAESP', (w) => ({ id: w.usedFile.id })), hides('A', (w) => ({ id: w.pendingFile.id })), [ALL, (w) => ({ id: w.publishedFile.id })]],
  'files:create': [['AESP', (w) => ({ ...upload, id: w.media.id })], ['ESP', (w) => ({ ...upload, id: w.media.id, publish: 'true' })]],
  'files:replace': [['AESP', (w) => ({ ...upload, id: w.unusedFile.id })], ['ESP', (w) => ({ ...upload, id: w.usedFile.id })], ['ESP', (w) => ({ ...upload, id: w.publishedFile.id, publish: 'true' })]],
  'files:search': [['AESP', (w) => ({ id: w.news.id })], shows('', (w) => ({ id: w.ownNews.id }))],
  'files:uses': [['AESP', (w) => ({ id: w.usedFile.id })]],
  'uploads:create': [['AESP', (w) => ({ ...upload, id: w.news.id })]],
  'forms:upload': [
    ['AESP', (w) => ({ ...upload, serviceInstanceId: w.documents.id, interfaceId: 'edit', controlId: 'file' })],
    ['OP', (w) => ({ ...upload, serviceInstanceId: w.ownNews.id, interfaceId: 'add', controlId: 'introductionImage' })],
  ],

  'websites:list': [shows('SP', () => ({}), 'Alvorada'), shows('OP', () => ({}), 'other.test')],
  'websites:create': [['P', (w) => ({ name: 'New', rootChannelId: w.empty.id })]],
  'websites:update': [['P', (w) => ({ id: w.otherSite.id, hosts: ['taken.test'] })]],
  'websites:delete': [['P', (w) => ({ id: w.otherSite.id })]],
  'channels:list': [shows('SP', () => ({}))],
  'channels:get': [['SP', (w) => ({ id: w.root.id })], ['OP', (w) => ({ id: w.otherRoot.id })]],
  'channels:create': [['SP', (w) => ({ name: 'New', parentId: w.root.id })], ['OP', (w) => ({ name: 'New', parentId: w.otherRoot.id })], ['P', () => ({ name: 'New' })]],
  'channels:update': [['SP', (w) => ({ id: w.empty.id, name: 'New' })], ['P', (w) => ({ id: w.empty.id, parentId: w.otherRoot.id })], ['P', (w) => ({ id: w.otherRoot.id, defaultTemplateId: w.template.id })]],
  'channels:delete': [['SP', (w) => ({ id: w.empty.id })]],
  'sections:create': [['SP', () => ({ name: 'New', serviceId: 'lumis.service.faq' })]],
  'pages:list': [shows('SP', () => ({ limit: 1000 }))],
  'pages:get': [['SP', (w) => ({ id: w.closed.listPage.id })]],
  'pages:create': [['SP', (w) => ({ name: 'New', channelId: w.root.id })], ['P', (w) => ({ name: 'New', channelId: w.otherRoot.id, interfaceInstances: [placing(w.closed.instance, 'list')] })]],
  'pages:update': [['SP', (w) => ({ id: w.template.id, name: 'New' })], ['P', (w) => ({ id: w.template.id, channelId: w.otherRoot.id })], ['P', (w) => ({ id: w.ownPage.id, templateId: w.template.id })]],
  'pages:delete': [['SP', (w) => ({ id: w.template.id })]],
  'interface-instances:create': [
    ['SP', (w) => ({ pageId: w.template.id, ...placing(w.news, 'list') })],
    ['OP', (w) => ({ pageId: w.ownPage.id, ...placing(w.news, 'quicklist') })],
    ['P', (w) => ({ pageId: w.ownPage.id, ...placing(w.news, 'details') })],
    ['P', (w) => ({ pageId: w.ownPage.id, ...placing(w.publicContact, 'form') })],
  ],
  'interface-instances:update': [['SP', (w) => ({ id: w.form.id, holder: 'aside' })]],
  'interface-instances:delete': [['SP', (w) => ({ id: w.form.id })]],
  'service-instances:list': [shows('AESP', () => ({}))],
  'service-instances:get': [['AESP', (w) => ({ id: w.news.id })]],
  'service-instances:create': [['SP', (w) => ({ name: 'New', serviceId: 'lumis.service.faq', channelId: w.root.id })]],
  'service-instances:update': [['SP', (w) => ({ id: w.contact.id, name: 'New' })], ['P', (w) => ({ id: w.contact.id, channelId: w.otherRoot.id })]],
  'service-instances:delete': [['SP', (w) => ({ id: w.contact.id })]],
  'services:list': [[USERS, () => ({})]],
  'services:reports': [['P', () => ({})]],
  'urls:list': [['SP', (w) => ({ resourceId: w.draft.id })], ['SP', (w) => ({ resourceId: w.closed.channel.id })]],
  'redirects:list': [['SP', (w) => ({ websiteId: w.website.id })]],
  'redirects:create': [['SP', (w) => ({ websiteId: w.website.id, from: '/a', to: '/b' })]],
  'redirects:delete': [['SP', (w) => ({ id: w.redirect.id })]],
  'page-links:list': [['SP', (w) => ({ websiteId: w.website.id })]],
  'page-links:create': [['SP', (w) => ({ websiteId: w.website.id, type: 'home', pageId: w.link.pageId })]],
  'page-links:update': [['SP', (w) => ({ id: w.link.id, priority: 1 })]],
  'page-links:delete': [['SP', (w) => ({ id: w.link.id })]],

  'access-lists:get': [['SP', (w) => ({ id: w.news.id })], ['OP', (w) => ({ id: w.otherRoot.id })]],
  'access-lists:update': [['SP', (w) => ({ id: w.contact.id, entries: [] })], ['SP', (w) => ({ id: w.template.id, entries: [] })], ['P', (w) => ({ id: w.otherRoot.parentId, inherits: false })]],
  'principals:list': [['AESP', (w) => ({ targetId: w.news.id })], shows('', (w) => ({ targetId: w.otherRoot.id, q: 'authors' }))],
  'groups:list': [shows('SP', () => ({})), shows('P', () => ({}), 'Site managers')],
  'groups:create': [['SP', (w) => ({ name: 'New', channelId: w.root.id })], ['P', () => ({ name: 'New' })]],
  'groups:update': [['SP', (w) => ({ id: w.authors.id, name: 'New' })], ['P', () => ({ id: ADMINISTRATORS, externalNames: ['staff'] })]],
  'groups:delete': [['SP', (w) => ({ id: w.authors.id })], ['P', (w) => ({ id: w.managers.id })]],
  'groups:members': [['SP', (w) => ({ id: w.editors.id })]],
  'groups:add-member': [['SP', (w) => ({ id: w.editors.id, memberId: w.people.R.id })], ['OP', (w) => ({ id: w.ownGroup.id, memberId: w.people.R.id })], ['P', (w) => ({ id: ADMINISTRATORS, memberId: w.people.R.id })]],
  'groups:remove-member': [['SP', (w) => ({ id: w.editors.id, memberId: w.bystander.id })]],
  'users:list': [['P', () => ({})]],
  'users:get': [['P', (w) => ({ id: w.bystander.id })]],
  'users:create': [['P', () => ({ login: 'new', name: 'New' })]],
  'users:update': [['P', (w) => ({ id: w.bystander.id, isDisabled: true })]],
  'users:delete': [['P', (w) => ({ id: w.bystander.id })]],
  'users:link': [['P', (w) => ({ id: w.bystander.id })]],
  'users:token': [['P', (w) => ({ id: w.bystander.id, name: 'New' })]],
  'tokens:list': [[USERS, () => ({})], ['P', (w) => ({ userId: w.bystander.id })]],
  'tokens:create': [[USERS, () => ({ name: 'New' })]],
  'tokens:delete': [hides('P', (w) => ({ id: w.token.id }))],
  'account:get': [[USERS, () => ({})]],
  'account:change-password': [[USERS, () => ({ currentPassword: PASSWORD, password: 'another password' })]],
  'account:request-reset': [[ALL, () => ({ login: `nobody-${Math.random()}`, address: '192.0.2.1' }), { isAudited: false }]],
  'account:check-link': [shows(ALL, (w) => ({ key: w.key }), 'bystander'), shows('', () => ({ key: 'guessed' }), 'bystander')],
  'account:redeem-link': [[ALL, (w) => ({ key: w.key, password: 'another password' })], ['', () => ({ key: 'guessed', password: 'another password' })]],
  'setup:check': [shows('', () => ({ key: '' }), 'true')],
  'setup:complete': [['', () => ({ key: '', name: 'New', login: 'new', password: 'another password' })]],
  'audit:list': [['P', () => ({})]],

  'audit:prune': SYSTEM_ONLY, 'changes:prune': SYSTEM_ONLY, 'contents:reach-date': SYSTEM_ONLY, 'definitions:announce': SYSTEM_ONLY,
  'mail:send': SYSTEM_ONLY, 'portal:seed': SYSTEM_ONLY, 'setup:prepare': SYSTEM_ONLY, 'sessions:start': SYSTEM_ONLY,
  'sessions:end': SYSTEM_ONLY, 'sessions:prune': SYSTEM_ONLY, 'sessions:record-failure': SYSTEM_ONLY, 'uploads:prune': SYSTEM_ONLY,
  'workflows:mail': SYSTEM_ONLY, 'editing:prune': SYSTEM_ONLY,
};
