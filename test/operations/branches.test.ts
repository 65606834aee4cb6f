import { beforeAll, describe, expect, test } from 'vitest';
import { importContents } from '@/lib/administration/transfer';
import { ALL_USERS, database } from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { autosave, exportCsv, renderAdminScreen, submitForm } from '@/lib/rendering/doui';
import { addPagesChannel, block, toolsAt } from '../support/blocks';
import { useInProcessPortal } from '../support/in-process-portal';
import { linesOf, ship } from '../support/transfers';

const EDIT = 'EDIT_SERVICE_INSTANCE_CONTENT';
const PUBLISH = 'PUBLISH_SERVICE_INSTANCE_CONTENT';
const portal = useInProcessPortal();
let writer;
let publisher;

async function addPerson(login) {
  const user = await portal.addUser(login);
  const actor = await actorForToken(database().client, user.token);
  const call = (method, path, body) => portal.call(method, path, body, user.token);
  return {
    ...user,
    call,
    get: async (path) => (await call('GET', path)).body,
    status: async (...request) => (await call(...request)).status,
    run: (operation, input) => run(operation, input, { actor }),
  };
}

beforeAll(async () => {
  writer = await addPerson('writer');
  publisher = await addPerson('publisher');
});

function grant(page, permissions) {
  const entries = Object.entries(permissions).map(([principalId, permission]) => ({ principalId, permission }));
  return portal.call('PATCH', `/branch-access/${page.id}`, { entries });
}

/** The two have "Library", below "Campus". All that they must not learn of has "secret" in its title. */
async function plant(name) {
  const { channel, into } = await addPagesChannel(portal, name);
  const add = (title, parent, more) => portal.publish({ title, parentContentId: parent?.id }, { into, ...more });
  const campus = await add('Campus');
  await portal.edit(campus, { fields: { title: 'Campus, secret revision' } });
  const library = await add('Library', campus);
  const hours = await add('Hours', library);
  const draft = await add('Loans', library, { publish: false });
  const sports = await add('Sports', campus);
  const secret = await add('A secret draft', sports, { publish: false });
  expect((await grant(library, { [writer.id]: EDIT, [publisher.id]: PUBLISH })).status).toBe(200);
  return { channel, into, add, campus, library, hours, draft, sports, secret };
}

const titles = ({ items }) => items.map(({ title }) => title);
const move = (person, page, parent, more) =>
  person.status('POST', `/contents/${page.id}/move`, { parentId: parent?.id ?? null, ...more });
const patch = (person, page, changes) =>
  person.status('PATCH', `/contents/${page.id}`, { version: page.version, ...changes });
const FORBIDDEN = { statusCode: 403 };

describe('someone who is confined to a branch', () => {
  test('reads drafts only there, whichever way they ask', async () => {
    const { into, add, campus, library, draft, sports, secret } = await plant('Reading');
    const trashed = await add('A secret in the trash', sports, { publish: false });
    await portal.api('DELETE', `/contents/${trashed.id}`);
    await portal.edit(secret, { transition: 'submit' });
    await portal.edit(draft, { transition: 'submit' });
    const tree = `/service-instances/${into}/page-tree`;
    const screen = (interfaceId, query = '') =>
      publisher.run(renderAdminScreen, { serviceInstanceId: into, interfaceId, query });

    const answers = [
      await publisher.get(`/service-instances/${into}/contents`),
      await publisher.get(`${tree}?parentId=${library.id}`),
      await publisher.get(`${tree}/search?q=a`),
      await publisher.get('/inbox'),
      await publisher.run(exportCsv, { id: into }),
      await publisher.run(operations.find, { q: 'a' }),
      await screen('administration'),
      await screen('edit', `lumItemId=${draft.id}`),
    ].map((answer) => JSON.stringify(answer));
    expect(answers.map((answer) => answer.includes('Loans'))).not.toContain(false);
    expect(answers.join()).not.toContain('secret');
    expect(titles(await publisher.get(tree))).toEqual(['Library']);
    expect((await publisher.get('/trash')).items).toEqual([]);
    expect(JSON.stringify(await publisher.get(`/service-instances/${into}/links?q=secret`))).not.toContain('secret');
    expect((await writer.get('/inbox')).items).toEqual([]);

    expect((await publisher.get(`/contents/${campus.id}`)).fields.title).toBe('Campus');
    expect(await publisher.status('GET', `/contents/${secret.id}`)).toBe(404);
    expect(await publisher.status('GET', `${tree}?parentId=${sports.id}`)).toBe(403);
    for (const path of ['versions', 'diff?from=1', 'preview-links', 'transitions']) {
      expect(await publisher.status('GET', `/contents/${campus.id}/${path}`), path).toBe(403);
      expect(await publisher.status('GET', `/contents/${draft.id}/${path}`), path).toBe(200);
    }
    await expect(screen('edit', `lumItemId=${campus.id}`)).rejects.toMatchObject(FORBIDDEN);
    expect(JSON.stringify(await screen('add'))).toContain(library.id);
    await expect(screen('add', `parent=${sports.id}`)).rejects.toMatchObject(FORBIDDEN);
  });

  test('writes only there, and publishes only with that grant', async () => {
    const { into, campus, library, hours, draft, sports, secret } = await plant('Writing');
    const create = (person, parent, more) =>
      person.status('POST', `/service-instances/${into}/contents`, {
        fields: { title: 'New', parentContentId: parent?.id },
        ...more,
      });
    expect([await create(writer, hours), await create(writer, sports), await create(writer)]).toEqual([201, 403, 403]);
    expect(await create(writer, hours, { publish: true })).toBe(403);
    expect(await create(publisher, hours, { publish: true })).toBe(201);
    expect(await create(publisher, undefined, { sourceId: 'pattern', fields: { title: 'Mine' } })).toBe(403);

    expect(await patch(publisher, sports, { fields: { parentContentId: library.id } })).toBe(403);
    expect(await patch(writer, hours, { fields: { parentContentId: sports.id } })).toBe(403);
    expect(await patch(publisher, hours, { fields: { primaryContent: true } })).toBe(403);
    expect(await patch(publisher, library, { fields: { position: -1 } })).toBe(403);
    expect(await patch(writer, hours, { publishToPrincipals: [writer.id] })).toBe(403);
    expect(await patch(publisher, hours, { publishToPrincipals: [writer.id] })).toBe(200);
    expect(await patch(publisher, library, { fields: { title: 'Libraries' }, publish: true })).toBe(200);
    const translation = { locale: 'pt_BR', fields: { title: 'Em português' }, publish: true };
    expect(await publisher.status('POST', `/contents/${library.id}/translations`, translation)).toBe(201);
    expect(await publisher.status('POST', `/contents/${sports.id}/translations`, translation)).toBe(403);
    expect(await writer.status('POST', `/contents/${draft.id}/preview-links`, {})).toBe(201);
    expect(await writer.status('POST', `/contents/${secret.id}/preview-links`, {})).toBe(403);
    const link = await portal.api('POST', `/contents/${campus.id}/preview-links`, {});
    expect(await publisher.status('DELETE', `/preview-links/${link.id}`)).toBe(403);

    const rows = { bytes: Buffer.from(`id,title\n${sports.id},Taken\n`), format: 'csv', into };
    await expect(publisher.run(importContents, rows)).rejects.toMatchObject(FORBIDDEN);
    expect(await publisher.status('PATCH', `/branch-access/${hours.id}`, { entries: [] })).toBe(403);
  });

  test('moves, hides and copies only inside it', async () => {
    const { campus, library, hours, draft, sports, secret } = await plant('Moving');
    expect(await move(writer, draft, hours)).toBe(200);
    expect([await move(writer, draft, sports), await move(writer, draft)]).toEqual([403, 403]);
    expect(await move(writer, secret, library)).toBe(403);
    expect(await move(writer, hours, library)).toBe(403);
    expect(await move(publisher, hours, library)).toBe(200);
    expect([await move(publisher, library, sports), await move(publisher, library, campus)]).toEqual([403, 403]);
    expect(await publisher.status('POST', `/contents/${hours.id}/hidden`, { hidden: true })).toBe(200);
    expect(await publisher.status('POST', `/contents/${sports.id}/hidden`, { hidden: true })).toBe(403);
    expect(await writer.status('POST', `/contents/${hours.id}/copy`, {})).toBe(201);
    expect(await writer.status('POST', `/contents/${library.id}/copy`, {})).toBe(403);

    // Where they may only edit, they cannot bring a published page, now or by a date.
    await grant(sports, { [publisher.id]: EDIT });
    expect(await move(publisher, hours, sports)).toBe(403);
    const later = { fields: { parentContentId: sports.id }, publishStartDate: '2999-01-01T00:00:00Z', publish: true };
    expect(await patch(publisher, hours, later)).toBe(403);
    expect(await move(publisher, draft, sports)).toBe(200);
    expect(await writer.status('GET', `/contents/${draft.id}`)).toBe(404);
  });

  test('cannot reach outside it through a form or a list’s buttons', async () => {
    const { into, library, draft, sports, secret } = await plant('Forms');
    const submit = (person, interfaceId, actionId, values, query = '') =>
      person.run(submitForm, { serviceInstanceId: into, interfaceId, actionId, query, values });
    const add = (person, parent, step) =>
      submit(person, 'add', 'commit', { title: ['New'], parentContentId: [parent?.id ?? ''], lumTransition: [step] });
    const { saved } = await add(writer, library, 'submit');
    expect((await portal.api('GET', `/contents/${saved.itemId}`)).fields.parentContentId).toBe(library.id);
    await add(publisher, library, 'publish');
    await expect(add(writer, library, 'publish')).rejects.toMatchObject(FORBIDDEN);
    await expect(add(publisher, sports, '')).rejects.toMatchObject(FORBIDDEN);
    await expect(add(publisher, undefined, '')).rejects.toMatchObject(FORBIDDEN);

    const values = { title: ['Taken'], lumItemIds: [sports.id], lumVersion: ['1'], lumTransition: [''] };
    await expect(submit(publisher, 'edit', 'commit', values, `lumItemId=${sports.id}`)).rejects.toMatchObject(
      FORBIDDEN,
    );
    await submit(publisher, 'edit', 'commit', values, `lumItemId=${draft.id}`);
    expect((await portal.api('GET', `/contents/${sports.id}`)).version).toBe(1);
    const ticked = (...pages) => ({ lumItemIds: pages.map(({ id }) => id), lumTransition: ['lum.publish'] });
    await expect(submit(publisher, 'administration', 'lumMove', ticked(draft, secret))).rejects.toMatchObject(
      FORBIDDEN,
    );
    await expect(submit(publisher, 'administration', 'delete', ticked(sports))).rejects.toMatchObject({
      statusCode: 404,
    });
    await submit(publisher, 'administration', 'lumMove', ticked(draft));
    const typing = (page) => ({
      serviceInstanceId: into,
      interfaceId: 'edit',
      query: `lumItemId=${page.id}`,
      intent: 'stay',
    });
    await writer.run(autosave, typing(draft));
    await expect(writer.run(autosave, typing(secret))).rejects.toMatchObject(FORBIDDEN);
  });

  test('has the trash and the files of the branch', async () => {
    const { into, library, hours, draft, sports, secret } = await plant('Trash');
    const files = [];
    for (const parent of [library, sports]) {
      const file = await portal.upload('notes.txt', 'Notes', { path: `/service-instances/${into}/uploads` });
      const fields = {
        title: 'With a file',
        parentContentId: parent.id,
        content: [block('files', { files: [file.id] })],
      };
      await portal.publish(fields, { into, publish: false });
      files.push(file);
    }
    const using = ({ id }) => patch(writer, library, { fields: { content: [block('files', { files: [id] })] } });
    expect(await using(files[1])).toBe(400);
    expect(await using(files[0])).toBe(200);

    const remove = (person, page) => person.status('DELETE', `/contents/${page.id}`);
    const restore = (person, page) => person.status('POST', `/trash/${page.id}/restore`, {});
    expect([await remove(writer, draft), await remove(writer, hours), await remove(writer, secret)]).toEqual([
      204, 403, 403,
    ]);
    expect(await remove(publisher, hours)).toBe(204);
    await portal.api('DELETE', `/contents/${secret.id}`);
    expect((await writer.get('/trash')).items.map(({ name }) => name)).toEqual(['Hours', 'Loans']);
    expect([await restore(writer, draft), await restore(writer, hours), await restore(writer, secret)]).toEqual([
      204, 403, 403,
    ]);
    expect(await restore(publisher, hours)).toBe(204);
  });

  test('has just their branches as the website’s tree', async () => {
    const { channel, campus, library } = await plant('Outline');
    const keeper = await addPerson('keeper');
    await grant(library, { [keeper.id]: EDIT });
    const site = `/page-trees/${channel.parentId}`;
    expect(titles(await keeper.get(site))).toEqual(['Library']);
    expect(titles(await keeper.get(`${site}?parentId=${library.id}`))).toEqual(['Hours', 'Loans']);
    expect(await keeper.status('GET', `${site}?parentId=${campus.id}`)).toBe(403);
    expect((await keeper.get(`${site}/search?q=secret`)).total).toBe(0);
  });

  test('is offered new pages in the branch, wherever they are on the site', async () => {
    const { library, hours, sports } = await plant('Toolbar');
    const offersAt = async (page) => (await toolsAt(portal, page.url, writer.token)).pages;
    expect(await offersAt(hours)).toMatchObject({ place: 'Hours', editHref: expect.stringContaining(hours.id) });
    const elsewhere = await offersAt(sports);
    expect(elsewhere).toMatchObject({ place: 'Library', editHref: undefined });
    expect(elsewhere.patterns[0].href).toContain(`parent=${library.id}`);
  });
});

describe('a grant', () => {
  test('works through a group, opens nothing that is closed, and yields to a denial', async () => {
    const { into, draft, hours, library } = await plant('Groups');
    const group = await portal.api('POST', '/groups', { name: 'Librarians' });
    const member = await portal.addUser('librarian', [group]);
    const reads = async () => (await portal.call('GET', `/contents/${draft.id}`, undefined, member.token)).status;
    await grant(library, { [group.id]: EDIT });
    expect(await reads()).toBe(200);
    expect((await portal.api('GET', `/branch-access/${hours.id}`)).inherited).toMatchObject([{ from: 'Library' }]);
    await portal.api('PATCH', `/access-lists/${into}`, { entries: [{ principalId: member.id, deny: [EDIT] }] });
    expect(await reads()).toBe(404);
    await portal.api('PATCH', `/access-lists/${into}`, { entries: [], inherits: false });
    expect(await reads()).toBe(404);
  });

  test('is refused for guests, strangers and what is no page', async () => {
    const { library } = await plant('Refusals');
    expect((await grant(library, { [ALL_USERS]: EDIT })).status).toBe(400);
    expect((await grant(library, { ['F'.repeat(32)]: EDIT })).status).toBe(400);
    expect((await grant(library, { [writer.id]: 'MANAGE_CHANNEL' })).status).toBe(400);
    expect((await grant(await portal.publish('An article'), { [writer.id]: EDIT })).status).toBe(409);
  });

  test('is audited, and travels in a .lec', async () => {
    const { channel, library, sports } = await plant('Shipped');
    await grant(sports, { [writer.id]: PUBLISH });
    const entry = await database().client.auditEntry.findFirst({
      where: { entity: 'accessList', entityId: sports.id },
    });
    expect(entry.name).toBe('Sports');
    expect(entry.details.after.entries).toEqual([{ principalId: writer.id, allow: [PUBLISH], deny: [] }]);

    const importIt = await ship(portal, portal, channel);
    await grant(library, {});
    const imported = await importIt({ existingMembers: 'all' });
    expect(linesOf(imported, 'change')).toContain('change serviceInstance Shipped');
    expect((await portal.api('GET', `/branch-access/${library.id}`)).entries).toHaveLength(2);
  });
});
