import { expect, test } from 'vitest';
import { pastedBlocks, picturesInRtf } from './pasted-blocks';

const VIDEO = 'https://youtu.be/aqz-KE-bpKQ';
const TABLE = '<table><tbody><tr><td>1</td></tr></tbody></table>';
const LIST = '<ul><li>One <img src="/icon.png"></li></ul>';
const text = (html) => ['text', { html }];

test.each([
  ['Só <b>isto</b> &lt;b&gt;', [text('<p>Só <b>isto</b> &lt;b&gt;</p>')]],
  ['<h2>A</h2><p>1</p>\n<h3>B</h3><h2>C</h2>', [text('<h2>A</h2><p>1</p><h3>B</h3>'), text('<h2>C</h2>')]],
  [`<p>1</p>${TABLE}<p>2</p>`, [text('<p>1</p>'), ['table', { html: TABLE }], text('<p>2</p>')]],
  ['<p>1<img src="/a.png" alt="A"></p>', [text('<p>1</p>'), ['image', { image: '/a.png', alt: 'A' }]]],
  ['<a href="/x"><img src="/a.png"></a>', [['image', { image: '/a.png' }]]],
  [LIST, [text(LIST)]],
  [`<p>${VIDEO}</p><p>See ${VIDEO}</p>`, [['embed', { url: VIDEO }], text(`<p>See ${VIDEO}</p>`)]],
  [`<div data-block="embed" data-fields='{"url":"${VIDEO}"}'></div>`, [['embed', { url: VIDEO }]]],
  [' <p> </p>', []],
])('pasted HTML becomes blocks: %s', (html, blocks) => {
  expect(pastedBlocks(html).map(({ type, fields }) => [type, fields])).toEqual(blocks);
});

test('the pictures of Word’s RTF are found in their order, without their copies for older programs', async () => {
  const hex = '89504e47'.repeat(8);
  const png = String.raw`{\*\shppict{\pict{\*\picprop}\picw9\pngblip\bliptag-1{\*\blipuid ${'ab'.repeat(16)}}${hex}
${hex}}}`;
  const older = String.raw`{\nonshppict{\pict\wmetafile8 ${hex}}}`;
  const [first, ...others] = picturesInRtf(png + older + String.raw`{\pict\emfblip ${hex}}`);
  expect(first.type).toBe('image/png');
  expect(Buffer.from(await first.arrayBuffer()).toString('hex')).toBe(hex + hex);
  expect(others).toEqual([undefined]);
});
