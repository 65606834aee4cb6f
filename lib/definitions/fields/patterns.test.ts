import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainField } from './field-types';
import { formatNumber } from './patterns';
import { formatValue } from './values';

test.each([
  [1234.56789, '#,##0.##', 'en_US', '1,234.57'],
  [1234.56789, '#,##0.#########', 'en_US', '1,234.56789'],
  [1234.56789, '#,##0.000000000', 'en_US', '1,234.567890000'],
  [1234.56789, '000,000', 'en_US', '001,235'],
  [1234.56789, '0', 'en_US', '1235'],
  [1234.5, 'R$ #, ##0.00', 'pt_BR', 'R$ 1.234,50'],
  [2.5, '0', 'en_US', '2'],
  [0.256, '0.0%', 'en_US', '25.6%'],
  [0.0256, '0.0‰', 'en_US', '25.6‰'],
  [-3, "'#'0;(0)", 'en_US', '(3)'],
])('%d as %s in %s is %s', (value, pattern, locale, text) => expect(formatNumber(value, pattern, locale)).toBe(text));

test('a number reads back as itself, to the digits that its pattern has', () => {
  const digits = fc.nat(4);
  const pattern = fc.record({ isGrouped: fc.boolean(), whole: digits, fixed: digits, optional: digits });
  const value = fc.double({ min: -1e9, max: 1e9, noNaN: true });
  fc.assert(
    fc.property(value, pattern, fc.constantFrom('en_US', 'pt_BR'), (given, parts, locale) => {
      const { isGrouped, whole, fixed, optional } = parts;
      const fraction = '0'.repeat(fixed) + '#'.repeat(optional);
      const written = `'No.' ${isGrouped ? '#,###' : '#'}${'0'.repeat(whole)}${fraction && `.${fraction}`} kg`;
      const [group, point] = locale === 'pt_BR' ? ['.', ','] : [',', '.'];
      const [, sign, text] = /^(-?)No\. ([\d.,]+) kg$/.exec(formatNumber(given, written, locale));
      const [before, after = ''] = text.replaceAll(group, '').split(point);
      expect(Math.abs(`${sign}${before}.${after}` - given)).toBeLessThanOrEqual(0.5 * 10 ** -(fixed + optional) + 1e-6);
      expect(before.length).toBeGreaterThanOrEqual(whole);
      expect(after.length).toBeGreaterThanOrEqual(fixed);
      expect(after.length).toBeLessThanOrEqual(fixed + optional);
      expect(text.includes(group)).toBe(isGrouped && before.length > 3);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('any pattern formats a number', () => {
  const pattern = fc.string({ unit: fc.constantFrom(..."#0,.;'%- a"), maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(fc.double(), pattern, (value, text) => void expect(formatNumber(value, text, 'en_US')).not.toBe('')),
    { seed: 1, numRuns: 1000 },
  );
});

test('a date pattern follows the locale and the website’s time zone', () => {
  const field = { ...plainField('start', 'dateTime'), pattern: "EEEE, dd 'de' MMMM 'de' yyyy HH:mm" };
  const shown = field.type.format('2024-03-01T01:05:00Z', field, { locale: 'pt_BR', timeZone: 'America/Sao_Paulo' });
  expect(shown).toBe('quinta-feira, 29 de fevereiro de 2024 22:05');
});

test.each([
  ['dd/MM/yyyy HH:mm', '25/03/2031'],
  ["d MMMM yyyy 'at' h:mm a", '25 March 2031'],
  ["HH'h'mm, dd/MM", '25/03'],
  ['EEE MMM dd HH:mm:ss zzz yyyy', 'Tue Mar 25 2031'],
  ['yyyy年MM月dd日 HH:mm', '2031年03月25日'],
  ['dd.MM.', '25.03.'],
  ['HH:mm', ''],
  [undefined, 'March 25, 2031'],
])('a whole day leaves the time out of the pattern %s', (pattern, text) => {
  const regional = { locale: 'en_US', timeZone: 'America/Sao_Paulo', localize: String };
  expect(formatValue(plainField('start', 'dateTime', { pattern }), '2031-03-25', regional)).toBe(text);
});
