import { describe, expect, test } from 'vitest';
import { parseHtml } from '@/lib/definitions/layouts';
import { htmlToText, sanitizeHtml } from './html';
import { exceededRichTextLimit } from './rich-text-limits';

describe('a stored text beyond the limit of nesting', () => {
  test('opens with all its words, and the markup around the deep part', () => {
    const stored = `<h2>Before</h2>${'<div>'.repeat(100_000)}<b>Deep</b><br />${'</div>'.repeat(100_000)}<p>After</p>`;
    const shown = sanitizeHtml(stored);
    expect(htmlToText(shown)).toBe('Before Deep After');
    expect(exceededRichTextLimit(shown)).toBeUndefined();
    expect(parseHtml(shown).map(({ tagName }) => tagName)).toEqual(['h2', 'div', 'p']);
  });

  test('opens as its words, and as safe as ever, if it was never sanitised', () => {
    const shown = sanitizeHtml(`${'<div title="<">'.repeat(300)}Deep <img src=x onerror="alert(1)" <b>`);
    expect(shown).toContain('Deep');
    expect(shown).not.toContain('<');
  });
});

test.each([
  ['paragraphs and entries that end by themselves', '<p>One<ul>' + '<li>Entry'.repeat(1000), undefined],
  ['unknown elements', '<x>'.repeat(201), 'nested_too_deep'],
  ['drawings that are never closed', '<b><svg></b>'.repeat(201), 'nested_too_deep'],
  ['an element with too many attributes', `<p ${'a '.repeat(501)}>`, 'too_many_attributes'],
])('the limits count %s as the parser does', (_name, html, code) => {
  expect(exceededRichTextLimit(html)?.code).toBe(code);
});

test.each([
  ['<p style="color: red; text-align: center; a{b{c{">Text</p>', '<p style="text-align:center">Text</p>'],
  ['<p style="mso-text-align: center">Text</p>', '<p>Text</p>'],
  ['<a href="java<!-- -->script:alert(1)">Text</a>', '<a href="java%3C!-- --&gt;script:alert(1)">Text</a>'],
])('%s is sanitised without parsing all of its attribute', (html, sanitised) => {
  expect(sanitizeHtml(html)).toBe(sanitised);
});

test('markup that a browser would multiply is not parsed to its end', () => {
  const formatting = Array.from({ length: 190 }, (_, index) => `<b id="${index}">`).join('');
  const html = `<p>${formatting}${'<div>Text</div>'.repeat(50_000)}`;
  expect(() => parseHtml(html)).toThrow('Has more than 300,000 HTML elements.');
});
