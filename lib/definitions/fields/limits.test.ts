import { expect, test } from 'vitest';
import { normalizeText } from '@/lib/base/language';
import { parseXml } from '@/lib/base/xml';
import { passes } from '@/lib/definitions/rules';
import { FieldParser, mergeTexts, plainField, typedValue } from '.';

test('a pattern that would run for years is stopped, and still checks ordinary values', () => {
  const field = { ...plainField('code'), pattern: '(a+)+' };
  const parse = (value) => FieldParser.forItem(String).parsePart('code', field, value);
  expect(() => parse(`${'a'.repeat(60)}!`)).toThrow('takes too long to check against the pattern (a+)+');
  expect([parse('aaa'), parse('b')]).toEqual(['aaa', null]);
});

test('a text too long to merge is one choice', () => {
  const middle = '<p>Same</p>'.repeat(30_000);
  const sides = { base: middle, mine: `<p>Mine</p>${middle}`, theirs: `${middle}<p>Theirs</p>` };
  expect(mergeTexts(sides, plainField('text', 'html')).map(({ kind }) => kind)).toEqual(['contested']);
});

test('the text of a list with too many values is not read as one', () => {
  const field = { ...plainField('list', 'list'), members: [plainField('entry')] };
  const json = JSON.stringify(Array(60_000).fill('a'));
  expect([typedValue(field, '["a"]', 'UTC'), typedValue(field, json, 'UTC') === json]).toEqual([['a'], true]);
});

test('a mail address of megabytes is refused like any wrong one', () => {
  expect(passes({ kind: 'email' }, `a@${'a.'.repeat(2_500_000)}@`)).toBe(false);
});

test('accents are composed, and an endless run of them is sorted in short pieces', () => {
  expect(normalizeText('e\u0301')).toBe('é');
  const pieces = normalizeText('\u0301\u0316'.repeat(500)).split('\u034F');
  expect(pieces.filter(Boolean)).toEqual(Array(10).fill('\u0316'.repeat(50) + '\u0301'.repeat(50)));
});

test('an XML file with too many elements is refused', () => {
  const xml = Buffer.from(`<a>${'<b/>'.repeat(200_000)}</a>`);
  expect(() => parseXml(xml, 'wide.xml')).toThrow('more than 200000 elements');
});
