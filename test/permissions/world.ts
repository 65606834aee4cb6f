import { ADMINISTRATORS, DESIGNERS, idFrom } from '@/lib/base/platform';
import { beaconPath, PAGE_VIEW } from '../support/beacons';
import { field, formOf, typeOf } from '../support/blueprints';
import { switchBannerOn } from '../support/consent';
import { addFailedJob } from '../support/jobs';
import { query } from '../support/processes';
import { serviceFiles, zipOf } from '../support/service-files';
import { addTextPage } from '../support/text-page';

/** Registered user, Designer, Author, Editor, this Site's administrator, the Other website's, the Portal's. */
export const USERS = 'RDAESOP';
/** With the Guest. */
export const ALL = `G${USERS}`;
export const ROLES = [...ALL];

/** In every name and text that only authors, editors and administrators may learn. */
export const SECRET = 'classified';

export const FILES = serviceFiles('notes', {
  sources: `<source id="note" type="contentTable"><fields><field id="title" isPrimaryName="true"/></fields><metaData><association/></metaData></source>`,
  more: '<interface id="deferred" type="lum_contentQuickList"><renderAs>clientSideScript</renderAs></interface>',
  jobs: '<job scriptPath="job.js"/>',
  files: { 'job.js': 'export default { run() {} };' },
});

async function addPromotedUser(portal, channel, group) {
  const user = await portal.api('POST', `/channels/${channel.id}/users`, { shortLogin: 'promoted', name: 'Promoted' });
  await portal.api('POST', `/groups/${group.id}/members`, { memberId: user.id });
  return user;
}

/** One that has a place, and one that is set aside. The secret of a link for cancelling is `known`. */
async function addRegistrations(portal, channelId) {
  const blueprint = formOf(SECRET, [field('name')], { registration: {} });
  const [{ id: into }] = (await portal.api('POST', '/blueprints', { blueprint, channelId })).instances;
  const registered = await portal.publish({ name: SECRET }, { into });
  const setAside = await portal.publish({ name: SECRET }, { into });
  const update = `UPDATE "Answer" SET registration = $2, doubt = $3, "cancelHashes" = ARRAY[encode(sha256('known'), 'hex')] WHERE id = $1`;
  await query(portal.env.DATABASE_URL, update, [registered.id, 'confirmed', null]);
  await query(portal.env.DATABASE_URL, update, [setAside.id, null, 'trap']);
  return { registered, setAside };
}

/** The demo site with a closed section, a second website, and one person in each role. */
export async function buildWorld(portal) {
  const post = (path, body) => portal.api('POST', path, body);
  const [website] = (await portal.api('GET', '/websites')).items;
  const root = { id: website.rootChannelId };
  const otherRoot = await post('/channels', { name: 'Other' });
  const otherSite = await post('/websites', { name: 'Other', rootChannelId: otherRoot.id, hosts: ['other.test'] });
  const closed = await portal.addSection(`The ${SECRET} section`, { slug: 'closed', serviceId: 'test.notes' });
  const group = (name, channel) => post('/groups', { name, channelId: channel?.id });
  const authors = await group(`${SECRET} authors`, root);
  const editors = await group('Editors', root);
  const managers = await group('Site managers');
  const others = await group('Other managers');
  const staff = {
    [authors.id]: 'EDIT_SERVICE_INSTANCE_CONTENT',
    [editors.id]: 'PUBLISH_SERVICE_INSTANCE_CONTENT',
    [managers.id]: 'MANAGE_CHANNEL',
  };
  await portal.allow(root, staff);
  await portal.allow(closed.channel, staff, false);
  await portal.allow(otherRoot, { [others.id]: 'MANAGE_CHANNEL' });
  await portal.api('PATCH', `/service-instances/${closed.into}`, { restName: 'closed' });
  await query(
    portal.env.DATABASE_URL,
    `INSERT INTO "ServiceDocument" (id, locale, "serviceInstanceId", key, title, summary, text, url, topics, fields, audience)
    VALUES ($1, 'en_US', $2, 'kept', 'Kept', '', '', '/kept', '{}', '{}', '{}')`,
    [idFrom(`documents:${closed.into}:kept`), closed.into],
  );

  const groups = {
    R: [],
    D: [{ id: DESIGNERS }],
    A: [authors],
    E: [editors],
    S: [managers],
    O: [others],
    P: [{ id: ADMINISTRATORS }],
  };
  const people = { G: {} };
  for (const [role, own] of Object.entries(groups)) {
    people[role] = await portal.addUser(`role-${role.toLowerCase()}`, own);
  }
  const bystander = await post('/users', { login: 'bystander', name: SECRET, password: 'not used anywhere' });
  await post(`/groups/${editors.id}/members`, { memberId: bystander.id });

  const channelId = closed.channel.id;
  const contact = await post('/service-instances', { name: SECRET, serviceId: 'lumis.service.contact', channelId });
  const place = (instance, interfaceId) =>
    post(`/pages/${closed.listPage.id}/interface-instances`, {
      serviceInstanceId: instance.id,
      interfaceId,
      holder: 'content',
    });
  const publicContact = await portal.named('service-instances', 'Contact');
  const submission = await portal.publish(
    { name: SECRET, email: 'a@example.org', message: SECRET },
    { into: publicContact.id },
  );
  const deleted = await portal.publish(SECRET);
  const deletedDraft = await portal.publish(SECRET, { publish: false });
  for (const { id } of [deleted, deletedDraft]) await portal.api('DELETE', `/contents/${id}`);
  const deletedChannel = await post('/channels', { name: SECRET, parentId: root.id });
  await post('/trash', { id: deletedChannel.id });
  const submitted = await portal.publish(`A ${SECRET} submission`, { publish: undefined, transition: 'submit' });
  const preview = await post(`/contents/${submitted.id}/preview-links`, {});
  const file = (name, options) => portal.upload(`${SECRET}-${name}.txt`, SECRET, options);
  const unusedFile = await file('unused');
  const usedFile = await file('used');
  const publishedFile = await portal.upload('public.txt', 'x', { publish: true });
  await portal.publish(
    { title: 'With a file', introductionImage: usedFile.id },
    { publishToPrincipals: [people.R.id] },
  );
  const ownPage = await post('/pages', { name: 'Home', channelId: otherRoot.id });
  const zip = await zipOf({ 'themedefinition.xml': '<themeDefinition/>' });
  await portal.upload('installed.zip', zip, { path: '/service-folders' });
  const trial = { path: 'page.html', text: '<main page:holder="content"/>', version: 0, placeId: closed.listPage.id };
  const tried = await portal.call('POST', '/designs/portico.theme.harbour/trial', trial, people.P.token);
  const live = await portal.publish(`A ${SECRET} item`, { into: closed.into, slug: 'item' });
  // Anyone can claim that a closed item was read on the other website.
  const claim = { 'lum_client.url': `${portal.origin}/closed/item`, 'lum_page.channel.id': otherRoot.id };
  const beacon = await portal.fetch(beaconPath(PAGE_VIEW), { method: 'POST', body: JSON.stringify(claim) });
  if (!beacon.ok) throw new Error(await beacon.text());
  await portal.api('GET', '/monitor/reports/live');
  const template = await post('/pages', { name: SECRET, channelId, isTemplate: true });
  await portal.api('PATCH', `/pages/${template.id}/draft`, { layoutFile: 'page.html' });
  await portal.api('DELETE', `/pages/${template.id}/draft`);
  const pages = await post('/service-instances', {
    name: SECRET,
    serviceId: 'lumis.service.hierarchicalcontent',
    channelId,
  });
  await portal.api('PATCH', `/channels/${root.id}/local-prefix`, { prefix: 'site' });
  return {
    ...(await addRegistrations(portal, channelId)),
    localUser: await post(`/channels/${root.id}/users`, { shortLogin: 'local', name: SECRET }),
    promotedUser: await addPromotedUser(portal, root, others),
    builtType: await post('/blueprints', { blueprint: typeOf('Built'), channelId }),
    builtForm: await post('/blueprints', {
      blueprint: formOf(SECRET, [field('name'), field('letter', 'file')]),
      channelId,
    }),
    live,
    alert: await post(`/websites/${website.id}/alerts`, { texts: { en_US: SECRET } }),
    textPage: (await addTextPage(portal, 'Plain text')).page,
    pages,
    livePage: await portal.publish(`A ${SECRET} page`, { into: pages.id }),
    draftPage: await portal.publish(`A ${SECRET} draft page`, { into: pages.id, publish: false }),
    discardedDraft: (await portal.api('GET', `/pages/${template.id}/discarded-drafts`)).items[0],
    event: await post('/monitor/events', { id: 'test.event' }),
    unused: await post(`/channels/${otherRoot.id}/export`, {}),
    synonym: await post('/search/synonyms', { locale: 'en_US', words: ['car', 'auto'] }),
    project: await post('/monitor/projects', { name: SECRET, channelId }),
    goal: await post('/monitor/goals', { name: SECRET, channelId: root.id, type: 'event', targetId: 'test.event' }),
    ownPage,
    unpublishedPage: await post('/pages', { name: SECRET, channelId, isPublished: false }),
    zip,
    trialId: tried.body.previewUrl.split('/').at(-1),
    ownDraft: await portal.api('GET', `/pages/${ownPage.id}/draft`),
    webhook: await post('/webhooks', { url: `${portal.origin}/unused`, events: ['redirect.none'] }),
    failedJob: await addFailedJob(portal),
    website,
    root,
    otherRoot,
    otherSite,
    closed,
    people,
    bystander,
    authors,
    editors,
    managers,
    contact,
    publicContact,
    unusedFile,
    usedFile,
    publishedFile,
    deleted,
    deletedDraft,
    deletedChannel,
    submitted,
    preview,
    pendingFile: await file('pending', { path: `/service-instances/${closed.into}/uploads`, token: people.A.token }),
    media: await portal.named('service-instances', 'Media'),
    documents: await portal.named('service-instances', 'Documents'),
    ownNews: await post('/service-instances', {
      name: 'Own',
      serviceId: 'lumis.service.news',
      channelId: otherRoot.id,
    }),
    news: await portal.named('service-instances', 'News'),

    draft: await portal.publish(`A ${SECRET} draft`, { publish: false }),
    scheduled: await portal.publish(`A ${SECRET} plan`, { publishStartDate: new Date(Date.now() + 9e8).toISOString() }),
    restricted: await portal.publish(`A ${SECRET} notice`, { slug: 'notice', publishToPrincipals: [people.R.id] }),
    submission,
    note: await post(`/answers/${submission.id}/notes`, { text: SECRET }),
    form: await place(contact, 'form'),
    deferred: await place(closed.instance, 'deferred'),
    empty: await post('/channels', { name: SECRET, parentId: channelId }),
    template,

    consent: await switchBannerOn(portal, website),
    ownGroup: await group('Helpers', otherRoot),
    redirect: await post(`/websites/${website.id}/redirects`, { from: `/${SECRET}`, to: '/' }),
    link: (await portal.api('GET', `/websites/${website.id}/page-links`)).items[0],
    token: await post(`/users/${bystander.id}/tokens`, { name: SECRET }),
    exported: await post(`/channels/${channelId}/export`, { content: true }),
    imported: await portal.import('last.csv', 'title\nImported last', '--into', 'Own'),
    emptying: (await portal.api('GET', '/trash/emptying')).shown,
    key: new URL((await post(`/users/${bystander.id}/links`, {})).url).searchParams.get('key'),
  };
}
