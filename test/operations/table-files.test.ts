import iconv from 'iconv-lite';
import { beforeAll, expect, test } from 'vitest';
import { importContents } from '@/lib/administration/transfer';
import { SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { useInProcessPortal } from '../support/in-process-portal';
import { xlsxOf } from '../support/office-files';
import { zipOf } from '../support/service-files';

const portal = useInProcessPortal(undefined, {
  'services/test/trips/servicedefinition.xml': '<serviceDefinition><service name="Trips"/></serviceDefinition>',
  'services/test/trips/douidefinition.xml': `<douiDefinition><service><sources><source id="trip" type="contentTable"><fields>
    <field id="title" isPrimaryName="true"/><field id="fee" dataType="double"/><field id="open" dataType="boolean"/>
    <field id="day" dataType="date"/><field id="leaves" dataType="dateTime"/><field id="lunch" dataType="time"/>
  </fields></source></sources></service></douiDefinition>`,
});
let website;
beforeAll(async () => {
  [website] = (await portal.api('GET', '/websites')).items;
});

async function imported(file) {
  const instance = { name: 'Trips', channelId: website.rootChannelId, serviceId: 'test.trips' };
  const { id } = await portal.api('POST', '/service-instances', instance);
  const input = { bytes: Buffer.from(await file), format: 'csv', into: id, timeZone: 'Europe/Berlin' };
  await run(importContents, input, { actor: SYSTEM });
  return (await portal.api('GET', `/service-instances/${id}/contents`)).items.map(({ fields }) => fields);
}

test('a workbook is read from the sheet that has the columns', async () => {
  const rows = [
    ['Our trips'],
    [],
    ['title', 'fee', 'open', 'day', 'leaves', 'lunch'],
    ['Açık kapı', 0.1 + 0.2, true, { date: 47932 }, { date: 47932.583333333 }, { date: 0.5 }],
  ];
  const [fields, ...others] = await imported(xlsxOf({ Notes: [['Read me']], Trips: rows }));
  expect(others).toEqual([]);
  expect(fields).toMatchObject({ title: 'Açık kapı', fee: 0.3, open: true, day: '2031-03-25' });
  expect(fields).toMatchObject({ leaves: '2031-03-25T13:00:00.000Z', lunch: expect.stringMatching(/^12:00/) });
});

test('Excel’s count of days is a date in a column of dates, and nowhere else', async () => {
  expect(await imported('title;fee;day;leaves\n47932;47932;47932;47932,75')).toMatchObject([
    { title: '47932', fee: 47932, day: '2031-03-25', leaves: '2031-03-25T17:00:00.000Z' },
  ]);
});

test.each([
  ['a formula’s error', () => xlsxOf({ Trips: [['fee'], [{ error: '#N/A' }]] }), '"#N/A" is not a number'],
  ['two sheets that fit', () => xlsxOf({ May: [['title'], ['A']], June: [['title'], ['B']] }), '“May” and “June”'],
  ['a far cell', () => xlsxOf({ Trips: Object.assign([['title']], { 999_999: [1, 2, 3] }) }), '2,000,000 cells'],
  ['too much to unpack', () => zipOf({ 'xl/workbook.xml': Buffer.alloc(51 * 2 ** 20) }), '50 MiB'],
  ['broken parts', () => zipOf({ 'xl/workbook.xml': 'nonsense' }), 'is not an .xlsx workbook'],
])('a workbook with %s is refused', async (_name, file, reason) => {
  await expect(imported(file())).rejects.toThrow(reason);
});

test('redirects come from a workbook, or from a text in a named encoding', async () => {
  const path = `/websites/${website.id}/redirects/import`;
  const workbook = await xlsxOf({ Sheet1: [['/from-a-sheet', '/about']] });
  expect(await portal.upload('r.xlsx', workbook, { path })).toMatchObject({ added: 1 });
  const turkish = iconv.encode('from,to\n/açık-kapı,/about', 'windows-1254');
  expect((await portal.upload('r.csv', turkish, { path })).error?.code).toBe('unknown_code_page');
  await portal.upload('r.csv', turkish, { path, encoding: 'windows-1254' });
  const { items } = await portal.api('GET', `/websites/${website.id}/redirects`);
  expect(items.map(({ from }) => decodeURI(from))).toEqual(expect.arrayContaining(['/from-a-sheet', '/açık-kapı']));
});

test('so do synonyms', async () => {
  const path = '/search/synonym-files/en_US';
  const upload = (bytes, more) => portal.upload('s', bytes, { path, ...more });
  expect(await upload(await xlsxOf({ Sheet1: [['café', 'bistro']] }))).toMatchObject({ added: 1 });
  const fromMac = iconv.encode('café, bistro', 'macintosh');
  expect((await upload(fromMac)).error?.code).toBe('unknown_code_page');
  expect(await upload(fromMac, { encoding: 'macintosh' })).toMatchObject({ added: 0, unchanged: 1 });
});

test.each([
  ['semicolons', 'maré;"água, do mar";\n;;\nsol;luz;dia\n'],
  ['tabs', 'maré\tágua\tdo mar\nsol\tluz\tdia\n'],
  ['quoted cells', '"maré","água","do\nmar"\n"sol","luz","dia"\n'],
  ['a line that names the delimiter', 'sep=;\nmaré;água;do mar\nsol;luz;dia\n'],
])('synonyms that a spreadsheet saved with %s are read by their cells', async (_name, text) => {
  const path = '/search/synonym-files/pt_BR';
  await portal.upload('s.csv', text, { path });
  const { items } = await portal.api('GET', '/search/synonyms?locale=pt_BR');
  for (const { id } of items) await portal.api('DELETE', `/search/synonyms/${id}`);
  expect(items.map(({ words }) => words).sort()).toEqual([
    ['maré', 'água', 'do mar'],
    ['sol', 'luz', 'dia'],
  ]);
});

test('exported synonyms with a semicolon or quotes are not taken for a spreadsheet’s', async () => {
  const path = '/search/synonym-files/pt_BR';
  await portal.api('POST', '/search/synonyms', { locale: 'pt_BR', words: ['tl;dr', '"resumo"'] });
  const { text } = await portal.api('GET', path);
  expect(await portal.upload('s.txt', text, { path })).toMatchObject({ added: 0, unchanged: 1 });
});
