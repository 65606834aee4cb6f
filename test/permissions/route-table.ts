import { beaconPath } from '../support/beacons';
import { ALL, SECRET, USERS } from './world';

const get = (path) => () => ({ path });
const post = (path, values = {}) => ({ path, method: 'POST', body: new URLSearchParams(values) });

/**
 * For each file of app/ that answers, its cases: the roles whose answer holds the text, the request, and that text.
 * An answer is written as its status, its Location and its body. Requests carry the role's cookie, or else its token.
 */
// prettier-ignore
export const ROUTES = {
  'site/[host]/[variant]/[[...path]]/page.tsx': [['G', get('/closed'), '307 /lumis/login/closed'], ['', get('/site/localhost/q/closed'), '200 '], ['', get('/signed-in/localhost/q/closed'), '200 ']],
  'signed-in/[host]/[variant]/[[...path]]/page.tsx': [['AESP', get('/closed/item'), SECRET], ['RDO', get('/closed'), '403 '], ['RAESP', get('/news?lumForm=x'), `${SECRET} notice`]],
  'site-file/[host]/[...path]/route.ts': [['', get('/closed/feed.xml'), SECRET], ['', get('/news/feed.xml'), SECRET], ['', get('/sitemap.xml'), '/closed'], [ALL, get('/sitemap.xml'), '/about']],
  'main.jsp/route.ts': [['AESP', (w) => ({ path: `/main.jsp?lumItemId=${w.live.id}` }), '/closed/item']],
  'lumis/appearance/[folder]/[name]/route.ts': [[ALL, (w) => ({ path: `/lumis/appearance/${w.website.id}/site.webmanifest` }), 'Alvorada']],
  'lumis/views/[name]/route.ts': [[ALL, get('/lumis/views/..%2Fservicedefinition.xml'), '404 ']],
  'lumis-theme/[themeId]/[...path]/route.ts': [[ALL, get('/lumis-theme/portico.theme.harbour/theme.css'), '200 ']],
  'lumis/action/[serviceInstanceId]/[interfaceId]/[actionId]/route.ts': [['AESP', (w) => post(`/lumis/action/${w.contact.id}/form/commit?lumII=${w.form.id}`), '303 '], ['AESP', (w) => post(`/lumis/action/${w.news.id}/add/commit`), '303 ']],
  'lumis/api/rest/[restName]/lumgetdata/[file]/route.ts': [['AESP', () => ({ path: '/lumis/api/rest/closed/lumgetdata/list.json', byToken: true }), SECRET], ['', get('/lumis/api/rest/closed/lumgetdata/list.xml'), SECRET]],
  'lumis/files/[id]/[[...name]]/route.ts': [['AESP', (w) => ({ path: w.unusedFile.url }), SECRET], ['RAESP', (w) => ({ path: w.usedFile.url, byToken: true }), SECRET], [ALL, (w) => ({ path: w.publishedFile.url }), '200 ']],
  'lumis/upload/[serviceInstanceId]/[interfaceId]/[controlId]/route.ts': [['AESP', (w) => post(`/lumis/upload/${w.documents.id}/edit/file?name=a.txt`), '201 '], [ALL, (w) => ({ ...post(`/lumis/upload/${w.documents.id}/edit/file?name=a.txt`), site: 'cross-site' }), '403 ']],
  'lumis/library/[serviceInstanceId]/route.ts': [['AESP', (w) => ({ path: `/lumis/library/${w.news.id}` }), SECRET]],
  'lumis/links/[serviceInstanceId]/route.ts': [['AESP', (w) => ({ path: `/lumis/links/${w.news.id}?q=${SECRET}` }), SECRET]],
  'lumis/autosave/[serviceInstanceId]/[interfaceId]/route.ts': [['AESP', (w) => post(`/lumis/autosave/${w.news.id}/add?intent=stay`), '200 '], [ALL, (w) => ({ ...post(`/lumis/autosave/${w.news.id}/add?intent=stay`), site: 'cross-site' }), '403 ']],
  'lumis/preview/[token]/route.ts': [[ALL, (w) => ({ path: new URL(w.preview.url).pathname }), SECRET], [ALL, get('/lumis/preview/guessed'), '303 /?lumPreview=guessed']],
  'lumis/login/[[...path]]/route.ts': [['G', get('/lumis/login/intranet'), '303 /intranet/sign-in'], [USERS, get('/lumis/login/closed'), '303 /closed']],
  'lumis/device/[[...path]]/route.ts': [[ALL, get('/lumis/device/about'), '303 /about?lumDevice=desktop']],
  'lumis/me/route.ts': [[USERS, get('/lumis/me?path=/news'), '"name":"role-'], ['AESOP', get('/lumis/me?path=/news'), '"tools"']],
  'lumis/language/route.ts': [[ALL, get('/lumis/language'), '200 ']],
  'lumis/sign-in/route.ts': [[ALL, get('/lumis/sign-in'), '404 '], [ALL, () => ({ ...post('/lumis/sign-in'), site: 'cross-site' }), '403 ']],
  'lumis/sign-out/route.ts': [[ALL, () => ({ ...post('/lumis/sign-out'), site: 'cross-site' }), '403 ']],
  'api/v1/[[...path]]/route.ts': [['P', () => ({ path: '/api/v1/users', byToken: true }), SECRET], [ALL, get('/api/v1/users'), '401 '], [ALL, get('/api/v1/openapi.json'), '200 ']],
  'api/auth/[...nextauth]/route.ts': [[USERS, get('/api/auth/session'), '"name":"role-']],
  'admin/page.tsx': [['AESP', get('/admin'), SECRET], ['SOP', get('/admin'), 'href="/admin/site'], ['G', get('/admin'), '307 /lumis/login/admin']],
  'admin/[...unknown]/page.tsx': [[USERS, get('/admin/users'), 'There is no such screen']],
  'admin/content/[id]/page.tsx': [['AESP', get('/admin/content/forms'), SECRET]],
  'admin/account/page.tsx': [[USERS, get('/admin/account'), 'API tokens']],
  'admin/services/[serviceInstanceId]/[interfaceId]/page.tsx': [['AESP', (w) => ({ path: `/admin/services/${w.news.id}/administration` }), SECRET], ['RDO', (w) => ({ path: `/admin/services/${w.closed.into}/edit?lumItemId=${w.live.id}` }), '403 ']],
  'admin/items/[id]/history/page.tsx': [['AESP', (w) => ({ path: `/admin/items/${w.draft.id}/history` }), SECRET]],
  'admin/items/[id]/previews/page.tsx': [['AESP', (w) => ({ path: `/admin/items/${w.submitted.id}/previews` }), '/lumis/preview/']],
  'admin/(studio)/alerts/page.tsx': [['AESOP', get('/admin/alerts'), '200 ']],
  'admin/(studio)/types/page.tsx': [['P', get('/admin/types'), '200 ']],
  'admin/(studio)/types/[id]/page.tsx': [['P', (w) => ({ path: `/admin/types/${w.builtType.id}` }), '200 ']],
  'admin/(studio)/forms/page.tsx': [[USERS, get('/admin/forms'), '200 ']],
  'admin/(studio)/forms/[id]/page.tsx': [['AESP', (w) => ({ path: `/admin/forms/${w.builtForm.id}` }), '200 ']],
  'admin/(studio)/api/page.tsx': [[USERS, get('/admin/api'), 'API reference']],
  'admin/(studio)/snippets/page.tsx': [['P', get('/admin/snippets'), '200 ']],
  'admin/(studio)/pages/page.tsx': [[USERS, get('/admin/pages'), '200 ']],
  'admin/(studio)/calendar/page.tsx': [[USERS, get('/admin/calendar'), '200 ']],
  'admin/(studio)/welcome/page.tsx': [['P', get('/admin/welcome'), 'Name of your organisation']],
  'admin/(studio)/site/page.tsx': [[USERS, get('/admin/site'), '200 ']],
  'admin/(studio)/site/[id]/page.tsx': [['SP', (w) => ({ path: `/admin/site/${w.empty.id}` }), '200 ']],
  'admin/(studio)/compose/[id]/page.tsx': [['SP', (w) => ({ path: `/admin/compose/${w.template.id}` }), '200 ']],
  'admin/(studio)/appearance/page.tsx': [['SOP', (w) => ({ path: `/admin/appearance?website=${w.website.id}` }), '200 ']],
  'admin/(studio)/design/page.tsx': [['DP', get('/admin/design'), '200 ']],
  'admin/(studio)/design/file/page.tsx': [['DP', get('/admin/design/file?folderId=portico.theme.harbour&path=page.html'), '200 ']],
  'admin/(studio)/people/page.tsx': [['P', get('/admin/people'), '200 ']],
  'admin/(studio)/people/users/[id]/page.tsx': [['P', (w) => ({ path: `/admin/people/users/${w.bystander.id}` }), '200 ']],
  'admin/(studio)/people/groups/[id]/page.tsx': [['SP', (w) => ({ path: `/admin/people/groups/${w.authors.id}` }), '200 ']],
  'admin/(studio)/analytics/page.tsx': [[USERS, get('/admin/analytics'), '200 ']],
  'lumis/api/rest/lumis/monitor/v1/events/[eventId]/data/route.ts': [[ALL, (w) => ({ path: beaconPath(w.event.id), method: 'POST', body: '{}' }), '204 ']],
  'admin/(studio)/privacy/page.tsx': [['SOP', (w) => ({ path: `/admin/privacy?website=${w.website.id}` }), '200 ']],
  'admin/(studio)/menus/page.tsx': [['SOP', get('/admin/menus'), '200 ']],
  'admin/(studio)/search/page.tsx': [['ESOP', get('/admin/search'), '200 ']],
  'lumis/exports/[name]/route.ts': [['P', (w) => ({ path: `/lumis/exports/${w.exported.name}` }), '200 '], ['P', (w) => ({ path: `/lumis/exports/${w.exported.name}`, byToken: true }), '200 ']],
  'api/v1/metrics/route.ts': [['', () => ({ path: '/api/v1/metrics', byToken: true }), '200 ']],
  'api/v1/cron/route.ts': [['', () => ({ path: '/api/v1/cron', byToken: true }), '204 ']],
  'lumis/cancel/[token]/route.ts': [[ALL, (w) => ({ path: `/lumis/cancel/${w.registered.id}-known` }), SECRET], ['', (w) => ({ path: `/lumis/cancel/${w.registered.id}-guessed` }), SECRET], [ALL, (w) => post(`/lumis/cancel/${w.registered.id}-guessed`), '303 ']],
  'lumis/consent/route.ts': [[ALL, (w) => ({ path: '/lumis/consent', method: 'POST', body: JSON.stringify(w.consent) }), '204 ']],
  'lumis/ticket/[serviceInstanceId]/route.ts': [[ALL, (w) => post(`/lumis/ticket/${w.publicContact.id}`), '200 ']],
  'lumis/suggestions/route.ts': [['AESP', get(`/lumis/suggestions?q=${SECRET}`), '/closed/item']],
  'admin/(studio)/system/page.tsx': [['P', get('/admin/system'), '200 ']],
  'lumis/studio/[name]/route.ts': [['P', () => ({ ...post('/lumis/studio/listUsers'), body: '{}' }), SECRET], [ALL, () => ({ ...post('/lumis/studio/listUsers'), body: '{}', site: 'cross-site' }), '403 '], ['', () => ({ ...post('/lumis/studio/constructor'), body: '{}' }), '200 ']],
  'lumis/trial/[kind]/[id]/page.tsx': [['SP', (w) => ({ path: `/lumis/trial/page/${w.closed.listPage.id}` }), SECRET], ['P', (w) => ({ path: `/lumis/trial/design/${w.trialId}` }), SECRET]],
  'admin/trash/page.tsx': [['AESP', get('/admin/trash'), SECRET]],
  'admin/(studio)/answers/page.tsx': [[USERS, get('/admin/answers'), '200 ']],
  'admin/(studio)/answers/[id]/page.tsx': [['AESP', (w) => ({ path: `/admin/answers/${w.publicContact.id}` }), '200 ']],
  'admin/(studio)/answers/[id]/[answerId]/page.tsx': [['AESP', (w) => ({ path: `/admin/answers/${w.publicContact.id}/${w.submission.id}` }), '200 ']],
  'lumis/answers/[serviceInstanceId]/route.ts': [['AESP', (w) => ({ path: `/lumis/answers/${w.publicContact.id}` }), SECRET], ['AESP', (w) => ({ path: `/lumis/answers/${w.publicContact.id}`, byToken: true }), SECRET]],
  'admin/export/[id]/route.ts': [['AESP', (w) => ({ path: `/admin/export/${w.publicContact.id}` }), SECRET]],
  'admin/sign-in/page.tsx': [['G', get('/admin/sign-in'), 'User name']],
  'admin/setup/page.tsx': [[ALL, get('/admin/setup?key=guessed'), 'no longer works']],
  'admin/password/page.tsx': [[ALL, get('/admin/password?key=guessed'), 'no longer works']],
  'admin/reset/page.tsx': [[ALL, get('/admin/reset'), 'Reset your password']],
};

const form = (path, values) => (w) => {
  const data = new FormData();
  for (const [name, value] of Object.entries(values(w))) data.set(name, value);
  return { path, args: [{}, data] };
};

/** The same for each server action. A write gets an input that is refused only once the permission has been granted. */
// prettier-ignore
export const ACTIONS = {
  fetchInterface: [['AESP', (w) => ({ path: '/about', args: [w.deferred.id, '/closed', ''] }), `${SECRET} item`]],

  issueToken: [[USERS, form('/admin/account', () => ({ name: '' })), 'token_name_required']],
  revokeToken: [[USERS, form('/admin/account', () => ({ id: 'A'.repeat(32) })), '"kind":"token"']],
  changePassword: [[USERS, form('/admin/account', () => ({ password: 'short' })), 'password_too_short']],
  restoreVersion: [['AESP', (w) => form(`/admin/items/${w.draft.id}/history`, () => ({ id: w.draft.id, locale: 'en_US', restore: 1, version: 9 }))(w), 'stale_history']],
  restoreFromTrash: [[USERS, form('/admin/trash', () => ({ id: 'A'.repeat(32) })), '"kind":"entry']],
  purgeFromTrash: [[USERS, form('/admin/trash', () => ({ id: 'A'.repeat(32) })), '"kind":"entry']],
  createPreviewLink: [['AESP', (w) => form(`/admin/items/${w.draft.id}/previews`, () => ({ id: w.submission.id, locale: 'en_US', days: 1 }))(w), 'no_page_to_preview']],
  revokePreviewLink: [[USERS, (w) => form(`/admin/items/${w.draft.id}/previews`, () => ({ id: 'A'.repeat(32) }))(w), '"kind":"preview link"']],
  signIn:[[ALL, form('/admin/sign-in', () => ({ login: `nobody-${Math.random()}` })), 'is wrong']],
  askForReset: [[ALL, form('/admin/reset', () => ({ login: 'admin' })), 'mail_not_available']],
  choosePassword: [[ALL, form('/admin/password', () => ({ key: 'guessed', password: 'another password' })), 'link_expired']],
  completeSetup: [[ALL, form('/admin/setup', () => ({ name: 'New', login: 'new', password: 'another password' })), 'setup_link_used']],
  // Last, because it ends the sessions.
  signOut: [[ALL, () => ({ path: '/admin', args: [] }), '/admin/sign-in']],
};
