import { expect, test } from 'vitest';
import { database } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { actorOfUser } from '@/lib/model/access';
import { attachFile, rememberFormState, renderAdminScreen, submitForm } from '@/lib/rendering/doui';
import { block } from '../support/block-data';
import { addressOf, build, buildShown, field, formOf } from '../support/blueprints';
import { useInProcessPortal } from '../support/in-process-portal';
import { addFormPage } from '../support/questionnaire';
import { addStaff } from '../support/staff';

const portal = useInProcessPortal();

const GONE = { statusCode: 404 };

const send = (form, name = 'Sample', back = '/') =>
  run(submitForm, { ...addressOf(form), query: `back=${back}`, values: { name: [name] } });

test('a form takes guests’ posts and files only while a page that they can read shows it', async () => {
  const form = await build(formOf('Passing', [field('name'), field('letter', 'file')]));
  const upload = { inputName: 'letter', name: 'a.txt', body: { chunks: () => [Buffer.from('Text')] } };
  await send(await buildShown(portal, formOf('Other', [field('name')])), form.instanceId);
  await expect(send(form)).rejects.toMatchObject(GONE);
  await expect(run(attachFile, { ...addressOf(form), ...upload })).rejects.toMatchObject(GONE);

  const page = await addFormPage(portal, 'Passing', [form.instanceId]);
  for (const back of [page.url, '/elsewhere']) expect(await send(form, back, back)).toHaveProperty('message');
  const shown = [block('interface', { serviceInstanceId: form.instanceId })];
  await portal.api('DELETE', `/contents/${page.id}`);
  await expect(send(form, 'Late', page.url)).rejects.toMatchObject(GONE);

  const { id: into } = await portal.named('service-instances', 'Pages');
  await portal.publish({ title: 'Not yet', content: shown }, { into, publishStartDate: '2999-01-01T00:00:00Z' });
  await expect(send(form)).rejects.toMatchObject(GONE);
});

test('what someone else posted does not fill in an editor’s form', async () => {
  const { editor } = await addStaff(portal);
  const db = database().client;
  const actor = await actorOfUser(db, await db.user.findUnique({ where: { id: editor.id } }));
  const { id } = await portal.named('service-instances', 'News');
  const state = { key: id, message: '', isError: false, values: { title: ['Planted'] } };
  async function screenAfter(poster) {
    const token = await run(rememberFormState, state, { actor: poster });
    const address = { serviceInstanceId: id, interfaceId: 'add', query: `lumForm=${token}` };
    return JSON.stringify(await run(renderAdminScreen, address, { actor }));
  }
  expect(await screenAfter(actor)).toContain('Planted');
  expect(await screenAfter(undefined)).not.toContain('Planted');
});
