import iconv from 'iconv-lite';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { database, SYSTEM } from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { restoreFromTrash } from '@/lib/features/publishing';
import { findItems, LATEST } from '@/lib/model/content';
import { structureOperations } from '@/lib/model/structure';
import { exportCsv } from '@/lib/rendering/doui';
import { useDatabase } from '@/test/support/fixtures';
import { importContents, simulateImport } from './import-contents';

useDatabase({
  'services/test/trips/servicedefinition.xml': '<serviceDefinition><service name="Trips"/></serviceDefinition>',
  'services/test/trips/douidefinition.xml': `<douiDefinition><service><sources><source id="trip" type="contentTable"><fields>
    <field id="title" name="STR_TITLE" required="true" isPrimaryName="true"/>
    <field id="fee" name="Price per head" dataType="double"/>
    <field id="open" dataType="boolean"/>
    <field id="body" dataType="html"/>
  </fields></source></sources></service></douiDefinition>`,
});

const caller = { actor: SYSTEM };
let channelId;
let into;
const addInstance = async (name) =>
  (await run(structureOperations.createServiceInstance, { name, channelId, serviceId: 'test.trips' }, caller)).id;
beforeAll(async () => {
  const website = await database().client.website.findFirst();
  channelId = website.rootChannelId;
});
beforeEach(async () => {
  into = await addInstance('Trips');
});

const importing = (file, options = {}, operation = importContents) =>
  run(operation, { bytes: Buffer.from(file), format: 'csv', into, ...options }, caller);
const items = async () =>
  (await findItems(database().client, { view: LATEST, serviceInstanceId: into })).sort((a, b) =>
    a.id < b.id ? -1 : 1,
  );
const values = async () =>
  (await items()).map(({ fields, publishStartDate }) => ({ ...fields, date: publishStartDate?.toISOString() }));

const CLEAN =
  'title,fee,open,body,publishStartDate\n"Café – “açaí”, €",1234.5,true,"One < two\n\nThree\nfour",2024-03-25\nReef,0.25,false,,2024-02-01\n';
const EXPECTED = [
  {
    title: 'Café – “açaí”, €',
    fee: 1234.5,
    open: true,
    body: '<p>One &lt; two</p>\n<p>Three<br />four</p>',
    date: '2024-03-25T00:00:00.000Z',
  },
  { title: 'Reef', fee: 0.25, open: false, body: null, date: '2024-02-01T00:00:00.000Z' },
];
const BRAZILIAN =
  'TÍTULO;Price per Head;Open;Body;Publish start date\n"Café – “açaí”, €";1.234,50;Sim;"One < two\n\nThree\nfour";25/03/2024\nReef;0,25;Não;;01/02/2024\n';

test('the portal’s own export comes back unchanged, and publishing it names the drafts', async () => {
  const titles = ['-20% off', "'=quoted", "'Tis"];
  await importing(titles.map((title) => JSON.stringify({ title })).join('\n'), { format: 'jsonl' });
  const { csv } = await run(exportCsv, { id: into }, caller);
  expect(csv).toMatch(/,'-20% off,.*,Draft\r/);
  expect(await importing(csv)).toMatchObject({ unchanged: 3, released: [] });
  expect((await importing(csv, { publish: true })).released.sort()).toEqual(titles.sort());
});

describe('files as people save them give the same result', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark and CRLF': `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`,
      'CR alone': CLEAN.replaceAll('\n', '\r'),
      'UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
      'UTF-16BE without a mark': iconv.encode(CLEAN, 'utf-16be'),
      'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      'decomposed accents': CLEAN.normalize('NFD'),
      'semicolons, decimal commas and field names': BRAZILIAN,
      tabs: BRAZILIAN.replaceAll(';', '\t'),
      'a sep= line': `sep=;\n${BRAZILIAN}`,
      'a title above the header, and blank rows': `Title\nTrips, by date;;\n\n${BRAZILIAN.replace('Reef', ';;;;\n\nReef')}\n;;;;`,
      'American dates': CLEAN.replace('2024-03-25', '3/25/2024 12:00 AM').replace('2024-02-01', '2/1/2024'),
      'month names': CLEAN.replace('2024-03-25', '"March 25, 2024"').replace('2024-02-01', '1 de fevereiro de 2024'),
      offsets: CLEAN.replace('2024-03-25', '2024-03-24T21:00:00-03:00').replace(
        '2024-02-01',
        '"Thu, 01 Feb 2024 01:00:00 +0100"',
      ),
    }),
  )('%s', async (_name, file) => {
    await importing(file);
    expect(await values()).toEqual(EXPECTED);
  });

  test('JSON Lines', async () => {
    const rows = [
      { title: EXPECTED[0].title, fee: 1234.5, open: true, body: 'One < two\r\n\r\nThree\nfour', day: '2024-03-25' },
      { Reef: 1, title: 'Reef', fee: '0.25', open: 0, day: '2024-02-01' },
    ];
    const file = `\uFEFF${rows.map((row) => JSON.stringify(row)).join('\r\n\r\n')}`;
    const report = await importing(file, { format: 'jsonl', map: [{ column: 'DAY', field: 'publishstartdate' }] });
    expect(report).toMatchObject({ added: 2, ignored: ['Reef'] });
    expect(await values()).toEqual(EXPECTED);
  });
});

describe('a file with a problem writes nothing', () => {
  test.each([
    [
      'title,publishStartDate\nA,2024-01-01\nB,01/02/2024',
      'Row 3, column "publishStartDate": "01/02/2024" is ambiguous. Add --date-order',
    ],
    [
      'title,publishStartDate\nA,2024-02-30',
      'Row 2, column "publishStartDate": "2024-02-30" is not a date that exists.',
    ],
    ['title,publishStartDate\nA,25/03/24', 'its year has two digits'],
    ['title;fee\nA;1.234', 'Row 2, column "fee": "1.234" is ambiguous. Add --decimal'],
    [
      'title,Fee\n"A\nb",1\n\nB,cheap\n,2',
      /Row 4, column "Fee": "cheap" is not a number\.\n {2}Row 5, column "title": Is required\./,
    ],
    ['fee\n1', 'Row 2, field title, which no column fills: Is required.'],
    ['fee,heading\n1,A', /fill no field: heading\..*--map COLUMN=title/],
    ['id,title\n7,A\n7,B', 'Row 3, column "id": "7" is also the id of row 2.'],
    ['title,fee\nA,1,5', 'Row 2 has 3 values, and the header has 2.'],
    ['title\nA\n"B', 'Row 3: A quoted value is never closed.'],
    ['title,fee,open\nA,1,1\nTotal,1,', 'Row 3 looks like a total'],
    ['title,Title\nA,B', 'both fill title'],
    ['a,b\n1,2', 'No column names a field.'],
    ['', 'The file is empty.'],
    ['PK\x03\x04', 'workbook'],
    [iconv.encode('title\nПривет', 'windows-1251'), 'line 2 does not look like Windows-1252'],
    [Buffer.concat([Buffer.from('title\nação\n'), Buffer.from([0xe9])]), 'Line 3 is not valid UTF-8'],
  ])('%s', async (file, reason) => {
    await expect(importing(file)).rejects.toThrow(reason);
    expect(await items()).toEqual([]);
  });

  test('nor does a failure in the middle of the writing', async () => {
    const file = Buffer.from(`title\n${'Row\n'.repeat(700)}`);
    const progress = (done) => expect(done, 'interrupted').toBeLessThan(700);
    await expect(run(importContents, { bytes: file, format: 'csv', into }, { ...caller, progress })).rejects.toThrow(
      'interrupted',
    );
    expect(await items()).toEqual([]);
  });
});

test('options settle what a file leaves open', async () => {
  const file = iconv.encode('title;fee;publishStartDate\nПривет;1.234;01/07/2024 14:30', 'windows-1251');
  await importing(file, { encoding: 'windows-1251', decimal: 'comma', dateOrder: 'dmy', timeZone: 'Europe/Berlin' });
  expect(await values()).toMatchObject([{ title: 'Привет', fee: 1234, date: '2024-07-01T12:30:00.000Z' }]);
});

test('markup in an HTML column is kept, and sanitised', async () => {
  await importing('title,body\nA,<p>Kept<script>x()</script></p>\nB,Write <script> or <b to start\nC,"One\nTwo"');
  expect((await values()).map(({ body }) => body)).toEqual([
    '<p>Kept</p>',
    '<p>Write &lt;script&gt; or &lt;b to start</p>',
    '<p>One</p>\n<p>Two</p>',
  ]);
});

test('a foreign id, or an item’s own, makes the next import an update', async () => {
  await importing('\uFEFFid,title,fee\n007,A,1\n7,B,2', { publish: true });
  expect(await importing('id,title\n007,A\n7,Changed\n8,C', { publish: true })).toMatchObject({
    added: 1,
    updated: 1,
    unchanged: 1,
  });
  const [first] = await items();
  expect(await importing(`ID,fee\n${first.id},9`)).toMatchObject({ added: 0, updated: 1 });
  expect(await items()).toMatchObject([
    { fields: { title: 'A', fee: 9 }, version: 2, publishedVersion: 1 },
    { fields: { title: 'Changed', fee: 2 }, version: 2, publishedVersion: 2 },
    { fields: { title: 'C' }, version: 1, publishedVersion: 1 },
  ]);
});

test('rows with one id and different locales are one item', async () => {
  await importing('id,locale,title\n1,en,Reef\n1,pt-BR,Recife');
  const translations = await items();
  expect(translations.map(({ locale }) => locale).sort()).toEqual(['en_US', 'pt_BR']);
  expect(translations[0].id).toBe(translations[1].id);
});

test('long numeric ids in JSON stay distinct', async () => {
  const file = '{"id":12345678901234567890,"title":"A"}\n{"id":12345678901234567891,"title":"B"}';
  expect(await importing(file, { format: 'jsonl' })).toMatchObject({ added: 2 });
});

test('a simulation reports the same, and writes nothing', async () => {
  const plan = await importing(CLEAN, {}, simulateImport);
  expect(await items()).toEqual([]);
  expect(await importing(CLEAN)).toEqual(plan);
});

test('an instance is found by a name that only it has', async () => {
  await addInstance('Trips');
  await expect(importing(CLEAN, { into: 'trips' })).rejects.toThrow(
    /Several service instances are named "trips"\. Use an id: [0-9A-F]{32}/,
  );
  await addInstance('Only one');
  expect(await importing(CLEAN, { into: 'only ONE' })).toMatchObject({ instanceName: 'Only one', added: 2 });
  await expect(importing(CLEAN, { into: 'Nwes' })).rejects.toThrow('Did you mean "News"?');
});

test('an item keeps its key through the trash, unless a new one has taken it meanwhile', async () => {
  await importing('id,title\na,First\nb,Second\n');
  const ids = (await items()).map(({ id }) => id);
  for (const id of ids) await run(operations.deleteContent, { id }, caller);
  await importing('id,title\nb,Newcomer\n');
  for (const id of ids) await run(restoreFromTrash, { id }, caller);
  await importing('id,title\na,First again\nb,Newcomer again\n');
  expect((await values()).map(({ title }) => title)).toEqual(['First again', 'Second', 'Newcomer again']);
});
