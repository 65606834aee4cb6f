// Rights, groups, sessions and items change at random. After each step, whatever the server gives a person must equal a
// fresh render for them. PORTICO_TEST_SEED and PORTICO_TEST_STEPS choose another run.
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ADMINISTRATORS, ALL_USERS, REGISTERED_USERS } from '@/lib/base/platform';
import { addPagesChannel } from '../support/block-data';
import { useWarmPortal } from '../support/fixtures';
import { closeFreshPages, freshPage, openFreshPages, servedPage } from '../support/fresh-pages';
import { serviceFiles } from '../support/service-files';

const SEED = Number(process.env.PORTICO_TEST_SEED ?? 1);
const STEPS = Number(process.env.PORTICO_TEST_STEPS ?? 22);
const PEOPLE = 5;
const GROUPS = 4;
const EDIT = 'EDIT_SERVICE_INSTANCE_CONTENT';

const portal = useWarmPortal(
  {},
  serviceFiles('greeting', {
    sources:
      '<source id="line" scriptPath="lines.js"><fields><field id="title" isPrimaryName="true"/></fields></source>',
    interfaces: '<interface id="list" type="lum_douiList"/>',
    files: { 'lines.js': 'export default { load: ({ viewer }) => [{ title: `Hello, ${viewer.user?.login}` }] };' },
  }),
);
const numbers = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: 40 * STEPS + 100 });
const pick = (choices) => choices[numbers.pop() % choices.length];
const oneIn = (count) => numbers.pop() % count === 0;

const groups = [];
const people = [];
const items = [];
/** As `groupId/members/memberId`. */
const memberships = new Set();
const homeLinks = [];
let website;
let news;
let tree;
let parent;
let child;
let wordCount = 0;
/** An item that only its own steps touch, since one in the trash cannot be saved. */
let notice;
let isNoticeTrashed = false;

async function addGreeting() {
  const channelId = news.channel.id;
  // So that only reading the viewer keeps it from being shared.
  const instance = { name: 'Hi', serviceId: 'test.greeting', channelId, properties: { cacheSignedIn: 'true' } };
  const { id } = await portal.api('POST', '/service-instances', instance);
  const interfaceInstances = [{ serviceInstanceId: id, interfaceId: 'list', holder: 'content' }];
  await portal.api('POST', '/pages', { name: 'Greeting', channelId, interfaceInstances });
}

beforeAll(async () => {
  [website] = (await portal.api('GET', '/websites')).items;
  for (let count = 0; count < GROUPS; count++) groups.push(await portal.api('POST', '/groups', { name: `g${count}` }));
  for (let count = 0; count < PEOPLE; count++) {
    const group = pick(groups);
    const person = await portal.addUser(`p${count}`, [group]);
    people.push({ ...person, isSignedIn: true });
    memberships.add(`${group.id}/members/${person.id}`);
  }
  news = await portal.addSection('Bulletins');
  await addGreeting();
  tree = await addPagesChannel(portal, 'Handbook');
  const bulletin = await portal.publish('Bulletin', { into: news.into });
  parent = await portal.publish('Rules', { into: tree.into, slug: 'rules' });
  child = await portal.publish({ title: 'Leave', parentContentId: parent.id }, { into: tree.into, slug: 'leave' });
  items.push(bulletin, parent, child);
  notice = await portal.publish('Notice', { into: news.into });
  openFreshPages(portal);
});
afterAll(closeFreshPages);

const somePrincipal = () => pick([...groups, ...groups, ...people]);
const nameOf = (id) => [...groups, ...people].find((each) => each.id === id)?.name ?? id;

async function patchItem(item, patch) {
  const { version } = await portal.api('GET', `/contents/${item.id}`);
  Object.assign(item, await portal.api('PATCH', `/contents/${item.id}`, { version, ...patch }));
}

function newTitle() {
  wordCount += 1;
  return { title: `Text ${wordCount}` };
}

async function toggleMembership(groupId, memberId) {
  const key = `${groupId}/members/${memberId}`;
  if (memberships.delete(key)) await portal.api('DELETE', `/groups/${key}`);
  else {
    await portal.api('POST', `/groups/${groupId}/members`, { memberId });
    memberships.add(key);
  }
  return { group: nameOf(groupId), member: nameOf(memberId), isIn: memberships.has(key) };
}

async function setList(entries, inherits = true) {
  const target = pick([news.channel, news.instance, news.listPage, tree.channel]);
  const fitting = entries.filter(({ allow = [] }) => target !== news.listPage || !allow.includes(EDIT));
  await portal.api('PATCH', `/access-lists/${target.id}`, { inherits, entries: fitting });
  return { target: target.id, inherits, entries: fitting.map((each) => ({ ...each, name: nameOf(each.principalId) })) };
}

/** Each changes one thing, and returns what tells it apart in a report. */
const STEP_KINDS = {
  joinOrLeave: () => toggleMembership(pick(groups).id, pick(people).id),
  administrator: () => toggleMembership(ADMINISTRATORS, people[0].id),

  nestGroup() {
    // Only into a later one, so that there is no circle.
    const index = numbers.pop() % (GROUPS - 1);
    return toggleMembership(pick(groups.slice(index + 1)).id, groups[index].id);
  },

  closeList() {
    const principalIds = new Set([somePrincipal().id, somePrincipal().id, pick([REGISTERED_USERS, groups.at(-1).id])]);
    return setList(
      [...principalIds].map((principalId) => ({ principalId, allow: ['VIEW'] })),
      false,
    );
  },
  deny: () => setList([{ principalId: somePrincipal().id, deny: ['VIEW'] }]),
  letEdit: () => setList([{ principalId: somePrincipal().id, allow: [EDIT] }]),
  openLists: async () => {
    for (const target of [news.channel, news.instance, news.listPage, tree.channel]) await portal.allow(target, {});
  },

  async giveRole() {
    const holder = somePrincipal();
    await portal.api('PATCH', `/service-instances/${news.into}/workflow`, { roles: { author: [holder.id] } });
    return holder.name;
  },

  async grantBranch() {
    const page = pick([parent, child]);
    const holder = somePrincipal();
    await portal.api('PATCH', `/branch-access/${page.id}`, { entries: [{ principalId: holder.id, permission: EDIT }] });
    return [page.url, holder.name];
  },

  async restrict() {
    const item = pick(items);
    const readers = oneIn(5) ? ALL_USERS : somePrincipal().id;
    await patchItem(item, { publishToPrincipals: [readers] });
    return [item.url, nameOf(readers)];
  },

  async saveDraft() {
    const item = pick(items);
    const readers = somePrincipal();
    await patchItem(item, { fields: newTitle(), publishToPrincipals: oneIn(2) ? [readers.id] : undefined });
    return item.url;
  },

  async publish() {
    const item = pick(items);
    await patchItem(item, { fields: newTitle(), publish: true });
    return item.url;
  },

  async move() {
    const parentId = child.fields.parentContentId ? null : parent.id;
    await portal.api('POST', `/contents/${child.id}/move`, { parentId });
    Object.assign(child, await portal.api('GET', `/contents/${child.id}`));
    return child.url;
  },

  async trashOrRestore() {
    if (isNoticeTrashed) await portal.api('POST', `/trash/${notice.id}/restore`, {});
    else await portal.api('DELETE', `/contents/${notice.id}`);
    isNoticeTrashed = !isNoticeTrashed;
    return { isNoticeTrashed };
  },

  async endOrReopen() {
    const item = pick(items);
    const publishEndDate = item.publishEndDate ? null : '2001-01-02T00:00:00Z';
    await patchItem(item, { publishStartDate: '2001-01-01T00:00:00Z', publishEndDate, publish: true });
    return [item.url, publishEndDate];
  },

  async addSection() {
    const { title } = newTitle();
    const section = await portal.addSection(title);
    const reader = somePrincipal();
    await portal.allow(section.channel, { [reader.id]: 'VIEW' }, false);
    return [title, reader.name];
  },

  async trashChannel() {
    const { id, name } = pick([news.channel, tree.channel]);
    await portal.api('POST', '/trash', { id });
    await expectFreshAnswers();
    await portal.api('POST', `/trash/${id}/restore`, {});
    return name;
  },

  async deleteGroup() {
    const group = await portal.api('POST', '/groups', { name: newTitle().title });
    const member = pick(people);
    await portal.api('POST', `/groups/${group.id}/members`, { memberId: member.id });
    await portal.allow(news.channel, { [group.id]: 'VIEW' }, false);
    await expectFreshAnswer(member, '/bulletins');
    await portal.api('DELETE', `/groups/${group.id}`);
    return member.name;
  },

  async linkHome() {
    if (homeLinks.length > 1) await portal.api('DELETE', `/page-links/${homeLinks.shift().id}`);
    const group = pick(groups);
    const link = { type: 'home', pageId: news.listPage.id, priority: 9, rules: { groupIds: [group.id] } };
    homeLinks.push(await portal.api('POST', `/websites/${website.id}/page-links`, link));
    return group.name;
  },

  // Whoever is locked out goes on sending the cookie.
  async signOut() {
    const person = pick(people);
    const headers = { cookie: person.cookie, origin: portal.origin };
    await portal.fetch('/lumis/sign-out', { method: 'POST', redirect: 'manual', headers });
    person.isSignedIn = false;
    return person.name;
  },

  async disable() {
    const person = pick(people);
    await portal.api('PATCH', `/users/${person.id}`, { isDisabled: true });
    person.isSignedIn = false;
    return person.name;
  },

  async letAllBack() {
    for (const person of people.filter(({ isSignedIn }) => !isSignedIn)) {
      await portal.api('PATCH', `/users/${person.id}`, { isDisabled: false });
      Object.assign(person, { cookie: (await portal.signIn(person.login)).cookie, isSignedIn: true });
    }
  },
};

/** Every kind once in each round, so that a short run leaves none out. */
function* shuffledKinds() {
  for (;;) {
    const left = Object.keys(STEP_KINDS);
    while (left.length > 0) yield* left.splice(numbers.pop() % left.length, 1);
  }
}

const counts = { answers: 0, hits: 0 };

async function expectFreshAnswer(person, path) {
  const [answer, fresh] = await Promise.all([
    portal.get(path, { cookie: person.cookie }),
    freshPage(portal, path, person.isSignedIn ? person.id : undefined),
  ]);
  const cache = answer.headers['x-audience-cache'];
  expect(servedPage(answer), `${path} for ${person.name} (${cache})`).toEqual(fresh);
  if (person.isSignedIn && answer.status === 200) counts.answers += 1;
  if (cache === 'HIT') counts.hits += 1;
}

async function expectFreshAnswers() {
  for (const person of people) {
    const paths = ['/', '/bulletins', child.url];
    await Promise.all(paths.map((path) => expectFreshAnswer(person, path)));
  }
  for (const path of [items[0].url, '/bulletins/greeting']) {
    for (const person of [pick(people), pick(people)]) await expectFreshAnswer(person, path);
  }
}

test(
  `each answer equals a fresh render after each of ${STEPS} random steps, with the seed ${SEED}`,
  { timeout: 60_000 + 10_000 * STEPS },
  async () => {
    const story = [];
    const kinds = shuffledKinds();
    try {
      await expectFreshAnswers();
      while (story.length < STEPS) {
        const kind = kinds.next().value;
        story.push(`${kind} ${JSON.stringify(await STEP_KINDS[kind]()) ?? ''}`);
        await expectFreshAnswers();
      }
    } catch (error) {
      error.message += `\n\nAfter step ${story.length}:\n${story.join('\n')}`;
      throw error;
    }
    expect(counts.hits).toBeGreaterThan(counts.answers / 4);
  },
);
