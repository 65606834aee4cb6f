// What `portico types` and a client's generator write is compiled once, with the portal's real values assigned to it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';
import { beforeAll, expect, test } from 'vitest';
import { FIELD_TYPES, plainField } from '@/lib/definitions/fields';
import { handleApiRequest } from '@/lib/entry/api/handle-request';
import { run } from '@/lib/entry/portal';
import { composePage } from '@/lib/rendering/render';
import { build, field, options, typeOf } from '../support/blueprints';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageOfManual } from '../support/manual';
import { pageHtml } from '../support/page-html';
import { TOKEN } from '../support/portal-client';
import { portico, ROOT, temporaryFolder, writeFiles } from '../support/processes';
import { serviceFiles } from '../support/service-files';

const PLAIN = [
  'string',
  'text',
  'html',
  'email',
  'url',
  'colour',
  'integer',
  'number',
  'boolean',
  'date',
  'time',
  'dateTime',
];

const FIELDS = `${[...PLAIN, 'image', 'files'].map((type) => `<field id="${type}Field" dataType="${type}"/>`).join('')}
  <field id="sea-state" name="Ends */ early @deprecated"><option value="calm"/><option value="it's &quot;rough&quot;"/></field>
  <field id="rank" dataType="integer"><option value="1"/><option value="2"/></field>
  <field id="venue" dataType="group"><field id="room" required="true"/><field id="seats" dataType="integer"/></field>
  <field id="crew" dataType="list"><field id="member" dataType="group"><field id="name" required="true"/><field id="photo" dataType="image"/></field></field>
  <field id="story" dataType="reference" foreignServiceId="lumis.service.news"/>
  <field id="stories" dataType="list"><field id="one" dataType="reference" foreignServiceId="lumis.service.news"/></field>`;

const sourceWith = (fields) => `<source id="row" type="contentTable"><fields>
  <field id="title" required="true" isPrimaryName="true"/>${fields}</fields></source>`;

const portal = useInProcessPortal(
  {},
  {
    ...serviceFiles('voyage', {
      sources: sourceWith(`${FIELDS}<field id="body" dataType="blocks"/>`),
      files: {
        'blockdefinition.xml': `<blockDefinition><block id="log" name="Log" view="log.tsx">${FIELDS}</block></blockDefinition>`,
        'log.tsx': 'export default ({ block }) => <pre>{encodeURIComponent(JSON.stringify(block.fields))}</pre>;',
        'style/details.tsx':
          'export default ({ item }) => <pre>{encodeURIComponent(JSON.stringify(item.fields))}</pre>;',
      },
    }),
    // The names that these would get are taken, or no identifiers.
    ...Object.assign(
      {},
      ...['news', 'item', 'news-item', '3d'].map((name) => serviceFiles(name, { sources: sourceWith('') })),
    ),
  },
);

const folder = temporaryFolder();
const manual = pageOfManual('docs/typescript.md').blocks('ts');
const documentFor = async (token) => (await portal.call('GET', '/openapi.json', undefined, token)).body;
const writeTypes = (name) => portico(['types', '--out', `${folder}/${name}`], portal.env);
const printedIn = (html) => JSON.parse(decodeURIComponent(/<pre>(.*?)<\/pre>/.exec(html)[1]));
const assign = (type, value) => `void (${JSON.stringify(value)} satisfies ${type});`;

async function fieldsInView(path) {
  const page = await run(composePage, { host: 'localhost', path, query: '' });
  return printedIn((await pageHtml(page)).body);
}

/** Lines of TypeScript that assign what the portal really takes and gives. */
async function realValues() {
  const { instance } = await portal.addSection('Voyages', { serviceId: 'test.voyage' });
  const story = await portal.publish('A story');
  const { id: file } = await portal.upload('boat.jpg', await photo(), { publish: true });
  const filled = {
    ...Object.fromEntries(PLAIN.map((type) => [`${type}Field`, FIELD_TYPES[type].example(plainField(type, type))])),
    imageField: file,
    filesField: file,
    'sea-state': 'it\'s "rough"',
    rank: 2,
    venue: { room: 'Galley' },
    crew: [{ name: 'Sample', photo: file }],
    story: story.id,
    stories: [story.id],
  };
  const lines = [];
  for (const fields of [filled, {}]) {
    const input = { title: 'Voyage', ...fields, body: [{ type: 'log', fields }] };
    const { id, url } = await portal.publish(input, { into: instance.id });
    const item = await portal.api('GET', `/contents/${id}?include=story,stories`);
    const shown = await fieldsInView(url);
    expect([shown.story?.title, shown.imageField?.width]).toEqual(
      fields.story ? ['A story', 900] : [undefined, undefined],
    );
    lines.push(assign('T.VoyageInput', input), assign('T.Voyage', shown), assign('T.LogFields', printedIn(shown.body)));
    lines.push(assign('T.VoyageItem', item), assign("Api['VoyageItem']", item), assign("Api['VoyageInput']", input));
  }
  for (const { id, serviceId } of (await portal.api('GET', '/service-instances?limit=1000')).items) {
    const { status, body } = await portal.call('GET', `/service-instances/${id}/contents`);
    if (status === 200) lines.push(`// ${serviceId}`, assign('T.ItemList', body));
  }
  return lines;
}

const WRONG = [
  assign('T.VoyageInput', {}),
  assign('T.VoyageValues', { title: null }),
  assign('T.VoyageValues', { title: 'A', 'sea-state': 'wild' }),
  assign('T.VoyageValues', { title: 'A', rank: 3 }),
  assign('T.VoyageValues', { title: 'A', crew: [{ photo: null }] }),
  assign('T.Block', { id: 'a', type: 'text', fields: { rank: 1 } }),
  assign("Api['Block']", { id: 'a', type: 'log', fields: { booleanField: 'yes' } }),
  assign("T.Voyage['imageField']", 'an id'),
  assign("T.CoursesValues['level']", 'expert'),
  'void ((item: T.VoyageItem) => item.included?.story?.fields.rank);',
];

const NAMES_AND_HELPERS = `
  type Same<A, B> = [Required<A>, A] extends [Required<B>, B] ? ([Required<B>, B] extends [Required<A>, A] ? true : false) : false;
  export const same: [Same<T.FileValue, React.FileValue>, Same<T.ReferenceValue, React.ReferenceValue>] = [true, true];
  export const ids: [T.NewsItem['contentType'], T.TestNewsItem['contentType'], T.TestItemItem['contentType'], T.Type3dItem['contentType']] =
    ['lumis.service.news', 'test.news', 'test.item', 'test.3d'];
  export const title = (item: T.VoyageItem): string | undefined => item.included?.stories?.[0]?.fields.title;
  export const level: T.CoursesValues['level'] = 'basic';`;

let generated;

beforeAll(async () => {
  await build(typeOf('Course', [field('level', 'string', { options: options('basic', 'advanced') })]));
  const values = await realValues();
  generated = await writeTypes('portico-types.ts');
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(ROOT, `${folder}/node_modules/portico`);
  symlinkSync(`${ROOT}node_modules/openapi-fetch`, `${folder}/node_modules/openapi-fetch`);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'preserve',
    jsx: 'react-jsx',
    types: [],
  };
  writeFiles(folder, {
    ...Object.fromEntries(manual.map((code) => [/^\/\/ (\S+)/.exec(code)[1], code])),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'api.ts': astToString(await openapiTS(await documentFor(TOKEN))),
    'values.ts': [
      "import type * as React from 'portico/react';",
      "import type * as T from './portico-types';",
      "type Api = import('./api').components['schemas'];",
      NAMES_AND_HELPERS,
      ...values,
      ...WRONG.map((line) => `// @ts-expect-error\n${line}`),
    ].join('\n'),
  });
});

test('the types and the manual’s client compile with real values, and not with wrong ones', () => {
  expect(generated).toMatchObject({ code: 0, output: expect.stringContaining('Wrote') });
  const { stdout, status } = spawnSync(`${ROOT}node_modules/.bin/tsc`, { cwd: folder, encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
  expect(readFileSync(`${folder}/portico-types.ts`, 'utf8')).toContain('/** Title */\n  title: string;');
});

test('the generated client adds an item, lists with a filter, and gets errors by their codes', async () => {
  const { portico: client, addNews, findTitles } = await import(`${folder}/client.ts`);
  client.use({ onRequest: ({ request }) => handleApiRequest(request) });
  expect(await addNews(portal.newsId, { title: 'Regatta & race' }, TOKEN)).toBe('/news/regatta-race');
  expect(await findTitles(portal.newsId, 'ta & ra')).toEqual(['Regatta & race']);
  expect(await addNews(portal.newsId, { title: '' }, TOKEN)).toEqual({ title: { code: 'required', parameters: {} } });
  await expect(findTitles('F'.repeat(32), 'race')).rejects.toThrow('not_found');
});

test('a guest’s document has no form and no type of a closed section, and no copy has a reference to nothing', async () => {
  const { channel } = await portal.addSection('Closed', { serviceId: 'test.3d' });
  expect((await documentFor(null)).components.schemas).toHaveProperty('Type3dValues');
  await portal.allow(channel, {}, false);
  const [guests, administrators] = await Promise.all([documentFor(null), documentFor(TOKEN)]);
  for (const id of ['test.3d', 'test.item', 'lumis.service.contact', 'portico.form.']) {
    expect(JSON.stringify(administrators)).toContain(`"${id}`);
    expect(JSON.stringify(guests)).not.toContain(`"${id}`);
  }
  for (const document of [guests, administrators]) {
    const targets = [...JSON.stringify(document).matchAll(/"\$ref":"(.*?)"/g)].map(([, target]) => target);
    const named = Object.keys(document.components.schemas).map((name) => `#/components/schemas/${name}`);
    expect(targets.filter((target) => !named.includes(target))).toEqual([]);
  }
});

test('the command overwrites no file that it did not write', async () => {
  expect(await writeTypes('client.ts')).toMatchObject({
    code: 1,
    output: expect.stringContaining('was not written by'),
  });
  expect(readFileSync(`${folder}/client.ts`, 'utf8')).toContain('createClient');
});
