import { expect, test } from 'vitest';
import { multipartParts } from './multipart';

async function* inPieces(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

async function encode(entries) {
  const form = new FormData();
  for (const entry of entries) form.append(...entry);
  const response = new Response(form);
  return { type: response.headers.get('content-type'), bytes: Buffer.from(await response.arrayBuffer()) };
}

async function partsOf({ bytes, type }, size) {
  const parts = [];
  for await (const { name, fileName, chunks } of multipartParts(inPieces(bytes, size), type)) {
    const read = [];
    if (name !== 'skipped') for await (const chunk of chunks()) read.push(chunk);
    parts.push([name, fileName, Buffer.concat(read).toString()]);
  }
  return parts;
}

const NEARLY_A_BOUNDARY = 'a\r\n--\r\n\r\n------formdata-undici-\r\n';

test.each([1, 2, 7, 64, 100_000])('reads what a browser sends, in pieces of %i bytes', async (size) => {
  const body = await encode([
    ['name', 'Conceição'],
    ['empty', ''],
    ['skipped', new Blob(['x'.repeat(500)]), 'long.txt'],
    ['letter', new Blob([NEARLY_A_BOUNDARY]), 'a "ção"; name=b.txt'],
  ]);
  expect(await partsOf(body, size)).toEqual([
    ['name', undefined, 'Conceição'],
    ['empty', undefined, ''],
    ['skipped', 'long.txt', ''],
    ['letter', 'a "ção"; name=b.txt', NEARLY_A_BOUNDARY],
  ]);
});

test('refuses a body that breaks off, has no boundary, or has a part without a name', async () => {
  const { bytes, type } = await encode([['name', 'A visitor']]);
  const unnamed = Buffer.from(bytes.toString().replace('; name="name"', ''));
  const broken = [
    { bytes: bytes.subarray(0, -12), type },
    { bytes, type: 'multipart/form-data' },
    { bytes: unnamed, type },
  ];
  for (const body of broken) await expect(partsOf(body, 16)).rejects.toMatchObject({ statusCode: 400 });
});
