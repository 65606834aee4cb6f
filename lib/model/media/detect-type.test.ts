import { expect, test } from 'vitest';
import { canvas } from '@/test/support/images';
import { detectType, hasAllowedType } from './detect-type';
import { measureSvg } from './images';

const PNG = await canvas(2, 2).png().toBuffer();
const ZIP = Buffer.from(`PK\x03\x04${'\0'.repeat(60)}`);
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';

test.each([
  ['photo.jpg', PNG, 'image/png'],
  ['no-extension', PNG, 'image/png'],
  ['photo.jpg', '\n<!DOCTYPE html><script>', 'text/html'],
  ['photo.jpg', 'just words', 'text/plain'],
  ['photo.png', Buffer.from([1, 2, 3]), 'application/octet-stream'],
  ['photo.png', SVG, 'image/svg+xml'],
  [
    'a.svg',
    `\uFEFF<?xml version="1.0"?>\n<!-- a - b -->\n<!DOCTYPE svg PUBLIC "x" "y" [<!ENTITY a "b">]>\n${SVG}`,
    'image/svg+xml',
  ],
  ['a.svg', Buffer.from(`\uFEFF${SVG}`, 'utf16le'), 'image/svg+xml'],
  ['a.svg', '<note/>', 'text/plain'],
  ['a.pdf', '%PDF-1.7\n', 'application/pdf'],
  ['a.pdf', 'no document', 'text/plain'],
  ['a.odt', ZIP, 'application/vnd.oasis.opendocument.text'],
  ['a.jpg', ZIP, 'application/zip'],
  ['a.docx', 'no document', 'text/plain'],
  ['cars.csv', 'BMW;2030\n', 'text/csv'],
  ['a.csv', Buffer.from('nome\nJoão\n', 'latin1'), 'text/csv'],
  ['a.csv', Buffer.from('\uFEFFname\n', 'utf16le'), 'text/csv'],
  ['a.txt', '', 'text/plain'],
])('%s, case %#, is what its bytes say', async (name, bytes, type) => {
  expect(await detectType(Buffer.from(bytes), name)).toBe(type);
});

test('an extension without a known type takes anything unrecognised, and nothing else', () => {
  const types = ['application/octet-stream', 'text/plain', 'text/html', 'image/png'];
  expect(types.map((type) => hasAllowedType(type, ['ourown']))).toEqual([true, true, false, false]);
});

test.each([
  ['viewBox="-5e-06 0 750 525"', { width: 750, height: 525 }],
  ['stroke-width="3" width="40px" height=\'30\' viewBox="0 0 4 3"', { width: 40, height: 30 }],
  ['width="100%" height="2em" viewBox="0,0,16,9"', { width: 16, height: 9 }],
  ['width="1e99" height="-1"', undefined],
])('the size of <svg %s>', (attributes, size) => expect(measureSvg(Buffer.from(`<svg ${attributes}/>`))).toEqual(size));
