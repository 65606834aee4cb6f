import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText } from './decode-text';

test.each([
  ['windows-1254', 'Açık kapı günü'],
  ['windows-1254', 'Café, öğrenci'],
  ['macintosh', 'Café Müller'],
  ['macintosh', 'Köln'],
  ['macintosh', 'São Paulo'],
  ['macintosh', 'España'],
  ['macintosh', 'It’s “open”'],
  ['macintosh', 'title\rMemória\r'],
  ['cp850', 'Café'],
  ['windows-1250', 'Den otevřených dveří'],
  ['windows-1250', 'Dzień otwarty'],
  ['windows-1250', 'Nyílt nap a főiskolán'],
  ['windows-1250', 'Ziua porţilor deschise'],
  ['windows-1250', 'Ivan Petrović'],
  ['iso-8859-2', 'Książka'],
  ['iso-8859-15', '12 €'],
  ['windows-1257', 'Atvērto durvju diena Rīgā'],
  ['windows-1251', 'Да'],
  ['koi8-r', 'День открытых дверей'],
  ['windows-1253', 'Ημέρα'],
  ['shift_jis', '東京'],
  ['gbk', '开放日'],
  ['big5', '開放日'],
  ['euc-kr', '서울'],
])('%s is refused until it is named, and then read: %j', (encoding, text) => {
  const bytes = iconv.encode(text, encoding);
  expect(() => decodeText(bytes)).toThrow('--encoding');
  expect(decodeText(bytes, encoding).text).toBe(text.replaceAll('\r', '\n'));
});

test.each([
  'Inscrições até às 18h, 1º andar, nº 5, 2ª feira: pão, maçã e AÇÃO',
  '¿Qué tal, señor Muñoz? ¡Año nuevo! Pingüino',
  'L’été où Noël naïf a dû goûter le cœur d’un bœuf « à l’œil », çà et là, Ève',
  'Größe: 12 m², 3 m³, 20 °C, ½ Maß „für“ Müller’s Äpfel',
  'Perché così, città, però, virtù, È vero',
  'Smørrebrød på Færøerne, Åland, hyvää päivää',
  'Þórður fór í skólann með Sigríði',
  'It’s £5–£10 — “cheap”… ACME™, ©2030, €3 • well—a bargain, 5 µg ±2',
  'Škoda, Çelik, Citroën, São Tomé',
])('Windows-1252 needs no name: %s', (text) => {
  expect(decodeText(iconv.encode(text, 'windows-1252'))).toEqual({ text, encoding: 'windows-1252' });
});

test('an encoding that the bytes do not fit is refused', () => {
  expect(() => decodeText(iconv.encode('title\nCafé', 'windows-1252'), 'shift_jis')).toThrow('Line 2');
});
