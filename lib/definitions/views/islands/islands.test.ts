import { parseFragment } from 'parse5';
import { afterAll, expect, test } from 'vitest';
import { removeTemporaryFolders, temporaryFolder, writeFiles } from '@/test/support/processes';
import { compileViews, loadViews } from '..';

const STRINGS = { STR_OPEN: 'Abrir', STR_CLOSE: 'Fechar', STR_UNUSED: 'Sem uso' };
const ENVIRONMENT = { locale: 'pt-BR', timeZone: 'America/Sao_Paulo', localize: (key) => STRINGS[key] ?? key };

const FILES = {
  'toggle.tsx': `// A comment may come first.
    'use client';
    import { useState } from 'react';
    import { useText } from 'portico/react';
    import { Inner } from './inner';
    export const LIMIT = 3;
    export default function Toggle({ title, children }) {
      const [isOpen] = useState(false);
      const t = useText();
      return <p><Inner onClick={() => {}} />{title}{t(isOpen ? 'STR_CLOSE' : 'STR_OPEN')}{isOpen && children}</p>;
    }`,
  'inner.tsx': `'use client';
    export const Inner = () => <i />;`,
  'view.tsx': `import Toggle, { LIMIT } from './toggle';
    import { useLocale } from 'portico/react';
    const After = () => <u>{useLocale().locale}</u>;
    export default function View({ title }) {
      return <><Toggle title={title}><b>Only for the server, {LIMIT}</b></Toggle><After /></>;
    }`,
};

const compile = (files) => compileViews(writeFiles(temporaryFolder(), { ...FILES, ...files }), ['view.tsx']);

async function loadView(files) {
  const { byPath, assets } = await loadViews(await compile(files));
  return { assets, render: (props) => byPath.get('view.tsx').render(props, ENVIRONMENT) };
}

afterAll(removeTemporaryFolders);

test('an island takes along its props as text, its strings and its elements, and none of the server’s code', async () => {
  const { assets, render } = await loadView();
  const title = '</script>"\'${1} &amp;';
  const { head, html } = render({ title });
  const json = parseFragment(html).childNodes[0].attrs[0].value;
  const [name] = Object.keys(assets);
  expect(JSON.parse(json)).toEqual({
    url: `/lumis/views/${name}`,
    exportName: 'default',
    props: { title, children: { 'data-lum-part': 0 } },
    locale: 'pt-BR',
    timeZone: 'America/Sao_Paulo',
    strings: { STR_OPEN: 'Abrir', STR_CLOSE: 'Fechar' },
  });
  expect(json).not.toMatch(/[<>$]/);
  expect(html.match(/<lum-island/g)).toHaveLength(1);
  expect(html).toMatch(/Abrir<\/p><lum-spare hidden>.*Only for the server, .*3.*<u>pt-BR<\/u>$/);
  expect(head).toBe(`<link rel="modulepreload" href="/lumis/views/${name}"/>`);
  expect(Object.values(assets)).toEqual([expect.not.stringContaining('Only for the server')]);
  expect(assets[name].length).toBeLessThan(3000);
});

test('the class of a CSS module is the same in the browser, though another file has its name', async () => {
  const { assets, render } = await loadView({
    'a/styles.module.css': '.root { color: red }',
    'b/styles.module.css': '.root { color: blue }',
    'inner.tsx': `import styles from './b/styles.module.css'; export const Inner = () => <i className={styles.root} />;`,
    'view.tsx': `import styles from './a/styles.module.css'; import Toggle from './toggle';
      export default () => <div className={styles.root}><Toggle /></div>;`,
  });
  const [, name] = /<i class="(\w+)"/.exec(render({}).html);
  expect(Object.values(assets)).toEqual([
    expect.stringContaining(`"${name}"`),
    expect.stringContaining(`.${name}{color:#00f}`),
  ]);
});

test.each([
  [() => 1, '"title" is a function'],
  [{ dates: [new Date()] }, '"title.dates.0" is an instance of Date'],
  [NaN, '"title" is NaN'],
])('a prop that is not JSON is named, with the line that passes it: %#', async (title, reason) => {
  const { render } = await loadView();
  expect(() => render({ title })).toThrow(`view.tsx:5: The prop ${reason}, but the island toggle.tsx takes only JSON`);
});

test('a menu may be given to an island, which cannot draw one itself', async () => {
  const drawn = await loadView({
    'inner.tsx': `import { Menu } from 'portico/react'; export const Inner = () => <Menu name="header" />;`,
  });
  expect(() => drawn.render({})).toThrow('An island cannot draw a <Holder> or a <Menu>');
  const given = await loadView({
    'view.tsx': `import { Menu } from 'portico/react'; import Toggle from './toggle';
      export default () => <Toggle title={<Menu name="header" />} />;`,
  });
  expect(given.render({}).html).toContain('<nav page:menu="header"></nav></lum-part></lum-slot>');
});

test('an island cannot import what only the server has', async () => {
  const inner = `\nimport { readFileSync } from 'node:fs';\nexport const Inner = () => readFileSync('key');`;
  await expect(compile({ 'inner.tsx': inner })).rejects.toThrow(/^inner.tsx:2: .* a browser has no "node:fs"/);
});

test.each([
  [`import 'server-only';`, /^inner.tsx:1: .*only for the server/],
  [`'use server';`, /^toggle.tsx:5: .*no server functions/],
])('nor a file that begins with %s', async (start, error) => {
  await expect(compile({ 'inner.tsx': `${start} export const Inner = () => 'key';` })).rejects.toThrow(error);
});

test('a script has the same name wherever its folder lies', async () => {
  const deeper = writeFiles(`${temporaryFolder()}/São Paulo/data`, FILES);
  expect((await compileViews(deeper, ['view.tsx'])).assets).toEqual((await compile()).assets);
});
