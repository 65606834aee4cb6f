import { expect, test } from 'vitest';
import { formatDate, formatNumber, toDateTime } from './patterns';

test.each([
  [1234.56789, '#,##0.##', 'en_US', '1,234.57'],
  [1234.56789, '#,##0.#########', 'en_US', '1,234.56789'],
  [1234.56789, '#,##0.000000000', 'en_US', '1,234.567890000'],
  [1234.56789, '000,000', 'en_US', '001,235'],
  [1234.56789, '0', 'en_US', '1235'],
  [1234.5, 'R$ #, ##0.00', 'pt_BR', 'R$ 1.234,50'],
  [2.5, '0', 'en_US', '2'],
  [0.256, '0.0%', 'en_US', '25.6%'],
  [-3, "'#'0;(0)", 'en_US', '(3)'],
])('%d as %s in %s is %s', (value, pattern, locale, text) => expect(formatNumber(value, pattern, locale)).toBe(text));

test('a date pattern follows the locale and the website’s time zone', () => {
  const date = toDateTime('2024-03-01T01:05:00Z', 'dateTime', 'pt_BR', 'America/Sao_Paulo');
  expect(formatDate(date, "EEEE, dd 'de' MMMM 'de' yyyy HH:mm")).toBe('quinta-feira, 29 de fevereiro de 2024 22:05');
});
