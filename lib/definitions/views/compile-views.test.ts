import { afterAll, expect, test, vi } from 'vitest';
import { removeTemporaryFolders, temporaryFolder, writeFiles } from '@/test/support/processes';
import { compileViews, loadViews } from '.';

const PATH = 'as visões/maré.tsx';
const ENVIRONMENT = { locale: 'en-US', timeZone: 'UTC', localize: String };

async function render(source, files = {}) {
  const folder = writeFiles(temporaryFolder(), { [PATH]: source, ...files });
  const { byPath, assets } = await loadViews(await compileViews(folder, [PATH]));
  return { ...byPath.get(PATH).render({}, ENVIRONMENT), assets };
}

afterAll(removeTemporaryFolders);

test.each([
  ['latin1', ''],
  ['utf16le', '\ufeff'],
])('a view may be saved as %s', async (encoding, mark) => {
  const { html } = await render(Buffer.from(`${mark}export default () =>\r\n<p>Maré</p>;`, encoding));
  expect(html).toBe('<p>Maré</p>');
});

test.each([
  ['<p>{[{ a: 1 }]}</p>', 'Objects are not valid'],
  ['<props.Missing />', 'Element type is invalid'],
  ['<p style="color: red" />', 'The `style` prop'],
])('what React refuses is blamed on its line: %s', async (element, reason) => {
  await expect(render(`export default (props) => <div>\n${element}</div>;`)).rejects.toThrow(`${PATH}:2: ${reason}`);
});

test.each([
  ['React.useState(0)[0]', 'useState works only in an island'],
  ['<button onClick={() => {}} />', 'onClick works only in an island'],
  ['require("next/link")', 'A view runs outside Next'],
])('what would do nothing in a browser is refused: %s', async (code, reason) => {
  const source = `import React from 'react'; export default () => <div>\n{${code}}</div>;`;
  await expect(render(source)).rejects.toThrow(`${PATH}:2: ${reason}`);
});

test('state and handlers may be in what an island imports, and in a package', async () => {
  const tide =
    'import { useState } from "react"; export default () => <b onClick={() => {}}>{useState("High")[0]}</b>;';
  const source = 'import Own from "../island"; import Tide from "tide"; export default () => <><Tide /><Own /></>;';
  const { html } = await render(source, {
    'island.tsx': '"use client"; import Tide from "./tide"; export default () => <Tide />;',
    'tide.tsx': tide,
    'node_modules/tide/index.jsx': tide,
  });
  expect(html).toMatch(/^<b>High<\/b><lum-island .*><b>High<\/b>/);
});

test('imported CSS may name an address on the website', async () => {
  const { assets } = await render('import "../sea.css"; export default () => null;', {
    'sea.css': 'a { background: url(/lumis-theme/sample/sea.png) }',
  });
  expect(Object.values(assets)).toEqual(['a{background:url(/lumis-theme/sample/sea.png)}\n']);
});

test('a hoisted style is a plain one to the page’s React', async () => {
  const { head } = await render('export default () => <style href="sea" precedence="low">{"a{top:0}"}</style>;');
  expect(head).toBe('<style data-href="sea">a{top:0}</style>');
});

test('a view that never ends is stopped, and the next request does not run it again', async () => {
  const folder = writeFiles(temporaryFolder(), { [PATH]: 'export default ({ run }) => { run(); for (;;); };' });
  const { byPath } = await loadViews(await compileViews(folder, [PATH]));
  const run = vi.fn();
  const request = () => byPath.get(PATH).render({ run }, ENVIRONMENT);
  expect(request).toThrow('It ran for more than 5 seconds');
  run.mockClear();
  expect(request).toThrow('It ran for more than 5 seconds');
  expect(run).not.toHaveBeenCalled();
});
