import { expect, test } from 'vitest';
import { acceptedLocale } from '.';

test.each([
  ['pt-BR,pt;q=0.9,en;q=0.8', 'pt_BR'],
  ['pt-PT, en-US;q=0.9', 'pt_BR'],
  ['en;q=0.2, PT ; q=0.7', 'pt_BR'],
  ['de, es-MX;q=0.5, es-ES;q=0.4', 'es_MX'],
  ['en-GB, pt-BR', 'en_US'],
  ['de, *;q=0.5, pt;q=0.1', 'en_US'],
  ['*, en;q=0', 'pt_BR'],
  ['pt, pt-BR;q=0', undefined],
  ['pt;q=high, pt;q=7, ;;, <script>, ', undefined],
  [`${'x,'.repeat(5000)}pt`, undefined],
  ['', undefined],
])('the header %# prefers its locale', (header, locale) => {
  expect(acceptedLocale(header, ['en_US', 'pt_BR', 'es_ES', 'es_MX'])).toBe(locale);
});
