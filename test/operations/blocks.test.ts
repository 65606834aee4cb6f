import { rmSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { run } from '@/lib/entry/portal';
import { getData } from '@/lib/rendering/doui';
import { addPagesChannel, block, blocksHtml, textBlock } from '../support/blocks';
import { useInProcessPortal } from '../support/in-process-portal';
import { writeFiles } from '../support/processes';

const portal = useInProcessPortal();
let into;

beforeAll(async () => {
  ({ into } = await addPagesChannel(portal, 'Guides'));
});

const publish = (title, content) => portal.publish({ title, content }, { into });
const columns = (...lists) => block('columns', { columns: lists });

async function refusalOf(content) {
  const { body } = await portal.call('POST', `/service-instances/${into}/contents`, {
    fields: { title: 'No', content },
  });
  return body.error;
}

test('blocks get ids, and are shown as HTML in which text stays text', async () => {
  const button = block('button', { label: '<b>Go</b>', url: '/news' });
  const page = await publish('Mixed', [textBlock('One'), columns([textBlock('One')], [button])]);
  const [first, { fields }] = page.fields.content;
  expect(new Set([first.id, fields.columns[0][0].id, fields.columns[1][0].id]).size).toBe(3);
  const html = await blocksHtml(portal, page.url);
  expect(html.match(/<p>One<\/p>/g)).toHaveLength(2);
  expect(html).toContain('href="/news"><span>&lt;b&gt;Go&lt;/b&gt;</span>');
});

test('HTML is one text block', async () => {
  const page = await publish('Plain', '<p>Hello<script>alert(1)</script></p>');
  expect(page.fields.content).toEqual([textBlock('Hello', { id: expect.any(String) })]);
  expect(page.warnings).toMatchObject([{ code: 'markup_removed' }]);
});

test.each([
  [[textBlock('Fine'), block('buton')], 'content.1', /^Content › Block 2: There is no type of block "buton".*"button"/],
  [
    [block('button', { label: 'Go', url: 'javascript:1' })],
    'content.0.fields.url',
    /^Content › Block 1 › Button › Link/,
  ],
  [[columns([block('text', { htm: 'x' })])], 'content.0.fields.columns.0.0.fields.htm', /Column 1 › Block 1/],
  [[{ type: 'text', html: 'x' }], 'content.0', /Must be a block/],
  [{ type: 'text' }, 'content', /Must be a list of blocks/],
  [[columns([columns([columns([textBlock('Deep')])])])], 'content', /only 3 deep/],
  [[columns(Array(500).fill(block('divider')))], 'content', /at most 500 blocks/],
])('a wrong block is refused with its place: %#', async (content, path, words) => {
  const error = await refusalOf(content);
  expect(Object.keys(error.fields)).toEqual([path]);
  expect(error.message).toMatch(words);
});

test('a service adds a block type, whose blocks are kept and hidden once it has gone', async () => {
  const folder = `${portal.env.PORTICO_DATA}/services/test/tides`;
  writeFiles(folder, {
    'servicedefinition.xml': '<serviceDefinition><service id="test.tides"/></serviceDefinition>',
    'blockdefinition.xml': `<blockDefinition><block id="tide" name="Tide" view="tide.js"><field id="port"/>
      <choice id="size"><option value="small"/><option value="large"/></choice></block></blockDefinition>`,
    'tide.js': '<b><% print(lum_xpath.getMaps("//data/row")[0].port) %></b>',
  });
  await refreshCatalog();
  const page = await publish('Tides', [block('tide', { port: '<Santos>' }, { choices: { size: 'large' } })]);
  expect(await blocksHtml(portal, page.url)).toMatch(/data-size="large"><b>&lt;Santos&gt;<\/b>/);
  const placeholder = '<div data-block="tide" data-fields="{&quot;port&quot;:&quot;Santos&quot;}"></div>';
  const article = await portal.publish({ title: 'Tides', content: `<p>High</p>${placeholder}` });
  const articleForGuests = async () => (await portal.call('GET', `/contents/${article.id}`, undefined, null)).body;
  expect((await articleForGuests()).fields.content).toBe(article.fields.content);

  rmSync(folder, { recursive: true });
  await refreshCatalog();
  const content = [...page.fields.content, textBlock('Later')];
  const edited = await portal.edit(page, { fields: { content }, publish: true });
  expect(edited.fields.content).toMatchObject(content);
  expect(await blocksHtml(portal, page.url)).not.toContain('Santos');
  await portal.api('PATCH', `/service-instances/${into}`, { restName: 'guides' });
  const overRest = await portal.call('GET', `/contents/${page.id}`, undefined, null);
  const { rows } = await run(getData, {
    restName: 'guides',
    interfaceId: 'contentDetails',
    query: '',
    lumItemId: page.id,
  });
  for (const blocks of [overRest.body.fields.content, rows[0].values.content]) {
    expect(blocks.map(({ type }) => type)).toEqual(['text']);
  }
  expect((await articleForGuests()).fields.content).toBe('<p>High</p>');
  expect((await refusalOf(content)).fieldErrors['content.0'].code).toBe('unknown_block_type');
});
