import { beforeAll, describe, expect, test } from 'vitest';
import { checkFolder } from '@/lib/entry/cli/check-command';
import { useWarmPortal } from '../support/fixtures';
import { useMailbox } from '../support/mailbox';
import { temporaryFolder, writeFiles } from '../support/processes';
import { addStaff } from '../support/staff';

const step = (id, to, role) =>
  `<transition id="${id}"><finalState id="${to}"/><permissions><permission id="${role}"/></permissions></transition>`;
const LEGAL = `<workflowDefinition><workflow id="test.legal" name="With legal review">
  <roles><role id="author"/><role id="lawyer" name="Lawyer"/><role id="editor"/></roles>
  <states>
    <state id="writing" isStart="true"><transitions>${step('send', 'legal', 'author')}</transitions></state>
    <state id="legal" name="With the lawyers"><transitions>${step('clear', 'final', 'lawyer')}${step('object', 'writing', 'lawyer')}</transitions></state>
    <state id="final"><transitions>${step('release', 'live', 'editor')}</transitions></state>
    <state id="live" isPublished="true"/>
  </states></workflow></workflowDefinition>`;

const { mails, url } = await useMailbox();
const portal = useWarmPortal({ SMTP_URL: url }, { 'services/test/legal/workflowdefinition.xml': LEGAL });
let author;
let editor;
beforeAll(async () => {
  ({ author, editor } = await addStaff(portal));
});

async function act({ token }, { id }, patch) {
  const { version } = await portal.api('GET', `/contents/${id}`);
  const { status, body } = await portal.call('PATCH', `/contents/${id}`, { version, ...patch }, token);
  return status === 200 ? body.workflowState : status;
}
const inbox = async ({ token }) =>
  (await portal.call('GET', '/inbox', undefined, token)).body.items.map(({ reason, title, comment }) => [
    reason,
    title,
    comment,
  ]);
const offered = async ({ token }, { id }) =>
  (await portal.call('GET', `/contents/${id}/transitions`, undefined, token)).body.items.map((each) => each.id);
const mailsTo = (login) =>
  mails.filter((mail) => mail.includes(`To: ${login}@`)).map((mail) => mail.replace(/=\r\n/g, ''));

describe('the standard workflow', () => {
  let item;

  test('takes an item from an author to an editor, back, and live, and tells each by inbox and by mail', async () => {
    const { id } = await portal.named('service-instances', 'News');
    item = (
      await portal.call(
        'POST',
        `/service-instances/${id}/contents`,
        { fields: { title: 'Harbour fees' } },
        author.token,
      )
    ).body;
    expect([await inbox(author), await inbox(editor)]).toEqual([[['draft', 'Harbour fees', null]], []]);
    expect(await offered(author, item)).toEqual(['submit']);
    expect(await act(author, item, { transition: 'publish' })).toBe(403);
    expect(await act(author, item, { transition: 'approve' })).toBe(409);
    expect(await act(author, item, { transition: 'submit', comment: 'Please look today.' })).toBe('awaitingApproval');
    expect([await inbox(author), await inbox(editor)]).toEqual([
      [],
      [['awaiting', 'Harbour fees', 'Please look today.']],
    ]);
    await expect
      .poll(() => mailsTo('editor')[0])
      .toMatch(
        new RegExp(`Subject: Awaiting approval: Harbour fees.*Please look today.*/admin/services/${id}/edit`, 's'),
      );

    expect(await act(author, item, { transition: 'approve' })).toBe(403);
    expect(await act(editor, item, { fields: { introduction: 'Mended.' } })).toBe('awaitingApproval');
    expect(await act(editor, item, { transition: 'reject', comment: 'Name the year.' })).toBe('authoring');
    expect([await inbox(author), await inbox(editor)]).toEqual([[['returned', 'Harbour fees', 'Name the year.']], []]);
    await expect.poll(() => mailsTo('author')[0]).toContain('Name the year.');
    expect((await portal.get(item.url)).status).toBe(404);

    await act(author, item, { transition: 'submit' });
    expect(await act(editor, item, { transition: 'approve' })).toBe('approved');
    expect((await portal.get(item.url)).status).toBe(200);
    await expect.poll(() => mailsTo('author')[1]).toContain('Subject: Published: Harbour fees');
    await expect.poll(() => mails.length).toBe(4);
  });

  test('keeps the approved version live through a revision, and lets only editors archive', async () => {
    expect(await act(author, item, { fields: { introduction: 'Revised.' }, transition: 'submit' })).toBe(
      'awaitingApproval',
    );
    expect(await act(author, item, { fields: { introduction: 'Revised again.' } })).toBe('inRevision');
    expect(await act(author, item, { transition: 'archive' })).toBe(403);
    expect(await act(author, item, { transition: 'requestArchiving' })).toBe('awaitingArchiving');
    expect((await portal.get(item.url)).html).toContain('Mended.');
    expect(await act(editor, item, { transition: 'archive' })).toBe('archived');
    expect((await portal.get(item.url)).status).toBe(404);
    expect(await act(editor, item, { transition: 'publish' })).toBe('approved');
    expect((await portal.get(item.url)).html).toContain('Revised again.');
  });

  test('gives a role in one instance, with the permission that it needs', async () => {
    const { into } = await portal.addSection('Sport');
    const person = await portal.addUser('sport');
    const write = async (id) =>
      (
        await portal.call(
          'POST',
          `/service-instances/${id}/contents`,
          { fields: { title: 'Goal' }, transition: 'publish' },
          person.token,
        )
      ).status;
    expect(await write(into)).toBe(403);
    const { roles } = await portal.api('PATCH', `/service-instances/${into}/workflow`, {
      roles: { chiefEditor: [person.id] },
    });
    expect(roles).toEqual({ author: [], editor: [], chiefEditor: [person.id] });
    expect([await write(into), await write(item.serviceInstanceId)]).toEqual([201, 403]);
    expect((await portal.call('PATCH', `/service-instances/${into}`, { name: 'Mine' }, person.token)).status).toBe(403);
    expect((await portal.api('GET', `/access-lists/${into}`)).entries).toEqual([]);
    await expect(portal.api('PATCH', `/service-instances/${into}/workflow`, { roles: { boss: [] } })).rejects.toThrow(
      'It has author, editor, chiefEditor',
    );
  });

  test('moves the ticked rows of a list together, or none if one has changed since', async () => {
    const { into } = await portal.addSection('Bulk');
    const a = await portal.publish('A', { into, publish: false });
    const b = await portal.publish('B', { into, publish: false });
    const move = (version) =>
      portal.submit(into, 'administration/lumMove', [
        ['lumTransition', 'lum.publish'],
        ['lumItemIds', a.id],
        ['lumItemIds', b.id],
        [`lumVersion.${b.id}`, version],
      ]);
    const states = async () =>
      (await portal.api('GET', `/service-instances/${into}/contents`)).items.map(({ state }) => state);
    await portal.edit(b, { fields: { title: 'B2' } });
    expect((await move('1')).message).toMatch(/^“B2”: It was changed/);
    expect(await states()).toEqual(['draft', 'draft']);
    await move('2');
    expect(await states()).toEqual(['published', 'published']);

    await portal.publish('C', { into, publish: false });
    const titles = async (query) =>
      (
        await portal.get(`/admin/services/${into}/administration?${query}`, { cookie: await portal.session() })
      ).html.match(/(?<=scope="row"><a [^>]*>)\w+/g);
    expect([await titles('lumOrderBy=title'), await titles('lumOrderBy=title+DESC')]).toEqual([
      ['A', 'B2', 'C'],
      ['C', 'B2', 'A'],
    ]);
    expect(await titles('workflowState=authoring')).toEqual(['C']);
  });
});

test('an author who deletes a published item is told why not, on the list', async () => {
  const { id, serviceInstanceId } = await portal.publish('Stays');
  const list = `/admin/services/${serviceInstanceId}/administration`;
  const response = await fetch(
    `${portal.origin}/lumis/action/${serviceInstanceId}/administration/delete?back=${list}`,
    {
      method: 'POST',
      body: new URLSearchParams({ lumItemIds: id }),
      headers: { cookie: author.cookie, origin: portal.origin },
      redirect: 'manual',
    },
  );
  const { html } = await portal.get(response.headers.get('location'), { cookie: author.cookie });
  expect(html).toContain('Only someone who may publish can delete &quot;Stays&quot;');
  expect((await portal.api('GET', `/contents/${id}`)).state).toBe('published');
});

describe('a custom workflow', () => {
  test('places the items of the earlier one, in the list and its filter too', async () => {
    const { into } = await portal.addSection('Switched');
    await portal.publish('Out', { into });
    await portal.publish('In', { into, publish: false });
    await portal.api('PATCH', `/service-instances/${into}/workflow`, { workflowId: 'test.legal' });
    const headers = { cookie: await portal.session() };
    const rows = async (state) =>
      (await portal.get(`/admin/services/${into}/administration?workflowState=${state}`, headers)).html.match(
        /(?<=scope="row"><a [^>]*>)\w+/g,
      );
    expect([await rows('live'), await rows('writing')]).toEqual([['Out'], ['In']]);
  });

  test('cannot be skipped, and a change after an approval begins again', async () => {
    const { into } = await portal.addSection('Notices');
    const lawyer = await portal.addUser('lawyer');
    await portal.api('PATCH', `/service-instances/${into}/workflow`, {
      workflowId: 'test.legal',
      roles: { lawyer: [lawyer.id] },
    });
    const item = await portal.publish('Terms', { into, publish: false });
    expect(await act(editor, item, { publish: true })).toBe(403);
    expect((await portal.import('a.csv', 'title\nA\n', '--into', into)).code).toBe(0);
    expect(await act(author, item, { transition: 'send' })).toBe('legal');
    expect([await offered(editor, item), await inbox(lawyer)]).toEqual([['send'], [['awaiting', 'Terms', null]]]);
    expect(await act(lawyer, item, { transition: 'clear' })).toBe('final');
    expect(await act(author, item, { fields: { introduction: 'Slipped in.' } })).toBe('writing');
    expect(await act(editor, item, { transition: 'release' })).toBe(409);
    for (const [person, transition] of [
      [author, 'send'],
      [lawyer, 'clear'],
      [editor, 'release'],
    ]) {
      await act(person, item, { transition });
    }
    expect((await portal.get(item.url)).status).toBe(200);
  });

  test.each([
    ['<finalState id="final"/>', '<finalState id="fnal"/>', /:5: There is no state "fnal". Did you mean "final"/],
    ['<permission id="editor"/>', '<permission id="boss"/>', /:6: There is no role "boss"/],
    [' isStart="true"', '', /:1: A workflow needs exactly one state with isStart/],
    [' isPublished="true"', '', /:1: A workflow needs a state with isPublished/],
  ])('with %s changed is refused by line', async (good, bad, message) => {
    const problems = await checkFolder(
      writeFiles(temporaryFolder(), { 'workflowdefinition.xml': LEGAL.replace(good, bad) }),
    );
    expect(problems).toEqual([{ severity: 'error', message: expect.stringMatching(message) }]);
  });
});
