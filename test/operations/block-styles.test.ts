import { beforeAll, expect, test } from 'vitest';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { checkFolder } from '@/lib/entry/cli/check-command';
import { addPagesChannel, block, compose, textBlock } from '../support/blocks';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageOfManual } from '../support/manual';
import { pageHtml } from '../support/page-html';
import { temporaryFolder, writeFiles } from '../support/processes';
import { serviceFiles, xsl } from '../support/service-files';

const manual = pageOfManual('docs/blocks.md');
const THEME = {
  'themedefinition.xml': '<themeDefinition><theme id="test.tides" name="Tides"/></themeDefinition>',
  'blockdefinition.xml': manual.blocks('xml')[0],
  'blocks/tide.js': manual.blocks('js')[0],
  'blocks/quote.xsl': manual.blocks('xml')[1],
};
const GUIDES = serviceFiles('guides', {
  sources: `<source id="guide" type="contentTable"><fields>
    <field id="title" isPrimaryName="true"/><field id="body" dataType="blocks"/></fields></source>`,
  files: {
    'style/details.xsl': xsl(`<xsl:template match="/">
      <section><xsl:value-of select="//row/body" disable-output-escaping="yes"/></section></xsl:template>`),
  },
});

const portal = useInProcessPortal();
const htmlAt = async (path) => pageHtml(await compose(portal, path));

beforeAll(async () => {
  writeFiles(`${portal.env.PORTICO_DATA}/services/test/tides`, THEME);
  writeFiles(portal.env.PORTICO_DATA, GUIDES);
  await refreshCatalog();
});

test('a theme adds a type and restyles one, on its own pages, as the manual shows', async () => {
  const { into, channel } = await addPagesChannel(portal, 'Port');
  const content = [
    block('tide', { port: '<Santos>' }),
    block('tide', { port: 'Recife' }),
    block('quote', { text: '<i>${1 + 1}' }),
    block('divider', {}, { choices: { look: 'wave' } }),
  ];
  const { url } = await portal.publish({ title: 'Tides', content }, { into });
  expect((await htmlAt(url)).body).toMatch(/<blockquote>.*data-look="line"/s);

  await portal.api('PATCH', `/channels/${channel.id}`, { theme: 'test.tides' });
  const { head, body } = await htmlAt(url);
  expect(body).toMatch(/&lt;Santos&gt;<\/b>.*<q>&lt;i&gt;\$\{1 \+ 1}<\/q>.*data-look="wave"/s);
  expect(head.match(/portico-blocks|tides\.css|name="quotes"/g).sort()).toEqual([
    'name="quotes"',
    'portico-blocks',
    'tides.css',
  ]);
  expect((await htmlAt('/news')).head).not.toContain('portico-blocks');
});

test('a style gets blocks as HTML, in which a form still works', async () => {
  const { into } = await portal.addSection('Guides', { serviceId: 'test.guides' });
  const serviceInstanceId = (await portal.named('service-instances', 'Contact')).id;
  const blocks = [
    textBlock('Hello'),
    block('interface', { serviceInstanceId }),
    ...JSON.parse(manual.blocks('json')[0]),
  ];
  const { url } = await portal.publish({ title: 'Styled', body: blocks }, { into });
  expect((await htmlAt(url)).body).toMatch(/<section>.*<p>Hello<\/p>.*<form class="lum-form".*Open day.*<\/section>/s);
});

test('checking a theme compiles the views of its blocks', async () => {
  const problemsOf = (files) => checkFolder(writeFiles(temporaryFolder(), { ...THEME, ...files }));
  expect(await problemsOf({})).toEqual([]);
  expect(await problemsOf({ 'blocks/tide.js': '<% if ( %>' })).toMatchObject([
    { severity: 'error', message: expect.stringContaining('blocks/tide.js') },
  ]);
});
