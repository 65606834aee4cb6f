import { beforeAll, expect, test } from 'vitest';
import { database } from '@/lib/base/platform';
import { CANVAS_PLACE } from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { allControls, renderAdminScreen, renderCanvasBlocks, submitForm } from '@/lib/rendering/doui';
import { composeItemTrial } from '@/lib/rendering/render';
import { addPagesChannel, block, textBlock } from '../support/blocks';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';

const portal = useInProcessPortal();
let into;
let asAuthor;

beforeAll(async () => {
  ({ into } = await addPagesChannel(portal, 'Guides'));
  const author = await portal.addUser('author-of-guides');
  await portal.allow({ id: into }, { [author.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
  const actor = await actorForToken(database().client, author.token);
  asAuthor = (operation, input) => run(operation, input, { actor });
});

const formOf = (item, more = '') => ({
  serviceInstanceId: into,
  interfaceId: item ? 'edit' : 'add',
  locale: 'en_US',
  query: item ? `lumItemId=${item.id}${more}` : '',
});

async function inputOf(form, language) {
  const { rendered } = await asAuthor(renderAdminScreen, { ...form, language });
  return allControls(rendered.controls).find(({ id }) => id === 'content').view;
}

test('the editor opens with the blocks’ HTML, and with each type in the person’s language', async () => {
  const page = await portal.publish({ title: 'Opened', content: [textBlock('One', { id: 'one' })] }, { into });
  const { editor } = await inputOf(formOf(page), 'pt_BR');
  expect(editor.html).toMatch(/data-lum-block="one".*<p>One<\/p>/);
  const cards = editor.types.find(({ id }) => id === 'cards');
  expect(cards).toMatchObject({ name: 'Cartões', fields: [{ input: 'list', maxLength: 24 }] });
  expect(cards.html).toContain('data-lum-block-field="cards.2.title"');
  expect(cards.choices.map(({ id }) => id)).toContain('tone');

  const inPanel = await inputOf(formOf(page, '&lumPanel=1'));
  expect(inPanel.editor).toBeUndefined();
  expect(inPanel.editorHref).toBe(`/admin/services/${into}/edit?lumItemId=${page.id}`);
});

test('half-done blocks are shown without wrong values, script, or files that the person may not read', async () => {
  const open = await portal.upload('open.jpg', await photo(), { publish: true });
  const closed = await portal.upload('closed.jpg', await photo('red'), { publish: false });
  const blocks = [
    block('button', { label: 'Go', url: 'javascript:1' }),
    block('text', { html: '<p onclick="x()">Words<script>x()</script></p>' }),
    block('gallery', { images: [{ image: open.id }, { image: closed.id }, null] }),
    block('columns', { columns: [[7, { type: 'divider', choices: null }]] }),
    block('gone'),
    'no block',
  ];
  const { html, files } = await asAuthor(renderCanvasBlocks, { ...formOf(), blocks });
  expect(html.match(/(?<=data-type=")\w+/g)).toEqual(['button', 'text', 'gallery', 'columns', 'divider', 'gone']);
  expect(html).toMatch(/Go.*Words.*open\.jpg/);
  expect(html).not.toMatch(/javascript|x\(\)|closed\.jpg/);
  expect(Object.keys(files)).toEqual([open.id]);

  const tooMany = asAuthor(renderCanvasBlocks, { ...formOf(), blocks: Array(501).fill(block('divider')) });
  await expect(tooMany).rejects.toThrow(/at most 500/);
});

test('a draft has a preview, and a new page a canvas', async () => {
  const draft = await portal.publish({ title: 'Unseen', content: [textBlock('Soon')] }, { into, publish: false });
  async function shown(item, isCanvas) {
    const { interfaces } = await asAuthor(composeItemTrial, { ...formOf(item), isCanvas });
    const views = interfaces.flatMap(({ controls }) => allControls(controls)).map(({ view }) => view);
    return views.find((view) => view?.kind === 'details' && view.rows[0]?.values.title).rows[0].values;
  }
  expect(await shown(draft, false)).toMatchObject({ title: 'Unseen', content: expect.stringContaining('Soon') });
  expect(await shown(undefined, true)).toMatchObject({
    title: CANVAS_PLACE.title,
    content: expect.stringContaining(CANVAS_PLACE.blocks),
  });
  await expect(shown(await portal.publish('Of another list'), false)).rejects.toMatchObject({ statusCode: 404 });
});

test('a refusal keeps the path of its block, and a save stays in the editor', async () => {
  const send = (fields) => {
    const values = { title: ['Sent'], content: [JSON.stringify(block('button', fields))] };
    return asAuthor(submitForm, { ...formOf(), actionId: 'commit', values });
  };
  const refusal = await send({ label: 'Go' }).catch((error) => error);
  expect(Object.keys(refusal.fieldErrors)).toEqual(['content.0.fields.url']);
  expect(refusal.message).not.toContain('content.0');
  expect((await send({ label: 'Go', url: '/news' })).href).toContain('/edit?');
});
