import { beforeAll, describe, expect, test } from 'vitest';
import { addGoods, GOODS } from '../support/goods';
import { useInProcessPortal } from '../support/in-process-portal';
import { TOKEN } from '../support/portal-client';
import { query } from '../support/processes';

const portal = useInProcessPortal({}, GOODS);
let into;
let reader;
const goods = {};
const terms = {};

const ask = (search, token = null, id = into) =>
  portal.call('GET', `/service-instances/${id}/contents?${search}`, undefined, token);

async function titles(search, token) {
  const { status, body } = await ask(search, token);
  expect(status, JSON.stringify(body)).toBe(200);
  expect(body.total).toBe(body.items.length);
  return body.items.map(({ fields }) => fields.title).join();
}

beforeAll(async () => {
  const [website] = (await portal.api('GET', '/websites')).items;
  await portal.api('PATCH', `/websites/${website.id}`, { timeZone: 'America/Sao_Paulo', locales: ['en_US', 'pt_BR'] });
  const section = await portal.addSection('Goods', { serviceId: 'test.goods' });
  into = section.into;
  const tree = { name: 'Kinds', serviceId: 'lumis.service.categorization', channelId: section.channel.id };
  const kinds = await portal.api('POST', '/service-instances', tree);
  terms.gear = await portal.publish({ name: 'Gear' }, { into: kinds.id });
  terms.ropes = await portal.publish({ name: 'Ropes', parentTermContentId: terms.gear.id }, { into: kinds.id });
  const readers = await portal.api('POST', '/groups', { name: 'Readers' });
  reader = await portal.addUser('reader', [readers]);
  async function add(title, fields, more) {
    goods[title] = await portal.publish({ title, ...fields }, { into, ...more });
  }
  await add('Draft', { price: 7 }, { publish: false });
  await add('Closed', { price: 8 }, { publishToPrincipals: [readers.id] });
  await add('Expired', { price: 6 }, { publishStartDate: '2020-01-01', publishEndDate: '2020-02-01' });
  await add('Âncora', { price: 9, size: 's', due: '2030-01-31', tags: 'Sea, Iron', colours: ['red', 'a,b'] });
  await add('buoy', {
    price: 10,
    size: 'm',
    isNew: true,
    made: '2029-05-01',
    due: '2030-01-31T02:00:00Z',
    tags: 'Seal',
    body: '<p>Fish &amp; <a href="/secret">chips</a></p>',
    replaces: goods.Âncora.id,
    categorization: [terms.ropes.id],
  });
  await add('Chart', {
    due: '2030-02-01T01:00:00Z',
    replaces: goods.buoy.id,
    parts: ['Closed', 'buoy', 'Draft'].map((title) => ({ good: goods[title].id, count: 1 })),
    association: [goods.Expired.id, goods.Âncora.id],
  });
  await portal.edit(goods.buoy, { fields: { price: 99 } });
});

describe('filter and sort', () => {
  test.each([
    ['filter[price]=9.0', 'Âncora'],
    ['filter[price][gt]=8.5&filter[price][lte]=10', 'buoy,Âncora'],
    ['filter[price][ne]=9', 'Chart,buoy'],
    ['filter[price][empty]=true', 'Chart'],
    ['filter[price][empty]=false&filter[size][in]=s,l', 'Âncora'],
    ['filter[title][contains]=ANC', 'Âncora'],
    ['filter[isNew]=false', 'Chart,Âncora'],
    ['filter[made][lt]=2029-05-02', 'buoy'],
    ['filter[due]=2030-01-31', 'Chart,Âncora'],
    ['filter[due][lt]=2030-01-31', 'buoy'],
    ['filter[due][gte]=2030-01-31T12:00:00-03:00', 'Chart,Âncora'],
    ['filter[due][lte]=9999-12-31', 'Chart,buoy,Âncora'],
    ['filter[tags]=sea', 'Âncora'],
    ['filter[tags][ne]=sea', 'Chart,buoy'],
    ['filter[colours][contains]=red', 'Âncora'],
    ['filter[colours][in][]=a,b', 'Âncora'],
    ['filter[body][contains]=fish %26 chips', 'buoy'],
    ['filter[body][contains]=secret', ''],
    ['filter[publishStartDate][lt]=2021-01-01', ''],
    ['filter[size][contains]=x', ''],
    ['page=1&depth=2&select=title&_=123', 'Chart,buoy,Âncora'],
    ['page=2&cursor=0', 'Chart,buoy,Âncora'],
    ['sort=title', 'Âncora,buoy,Chart'],
    ['sort=price', 'Âncora,buoy,Chart'],
    ['sort=-price', 'buoy,Âncora,Chart'],
    ['sort=due', 'buoy,Âncora,Chart'],
    ['sort=isNew,title', 'Âncora,Chart,buoy'],
    ['sort=publishStartDate', 'Âncora,buoy,Chart'],
  ])('%s', async (search, expected) => {
    expect(await titles(search)).toBe(expected);
  });

  test('a reference takes an id, and a category has what is below it', async () => {
    expect(await titles(`filter[replaces]=${goods.buoy.id.toLowerCase()}`)).toBe('Chart');
    expect(await titles(`filter[categorization]=${terms.gear.id}`)).toBe('buoy');
    expect(await titles(`filter[id][in]=${goods.Draft.id},${goods.Chart.id}`)).toBe('Chart');
  });

  test('each caller filters only the versions that they may read', async () => {
    const search = 'filter[price][gt]=0&sort=-price';
    expect(await titles(search)).toBe('buoy,Âncora');
    expect(await titles(search, reader.token)).toBe('buoy,Âncora,Closed');
    expect(await titles(search, TOKEN)).toBe('buoy,Âncora,Closed,Draft,Expired');
    expect(await titles('filter[price]=99')).toBe('');
    expect(await titles('filter[price]=99', TOKEN)).toBe('buoy');
    expect((await ask('sourceId=order&filter[titel]=a', reader.token)).status).toBe(403);
  });
});

describe('fields and include', () => {
  const chart = async (search, token = null) =>
    (await portal.call('GET', `/contents/${goods.Chart.id}?${search}`, undefined, token)).body;

  test('give the named fields, and the visible items that references name', async () => {
    const { fields, included } = await chart('fields=replaces,replaces.price&include=replaces.replaces.replaces');
    expect(fields).toEqual({ replaces: goods.buoy.id });
    expect(included.replaces.fields).toEqual({ price: 10 });
    expect(included.replaces.included.replaces).toMatchObject({ url: '/goods/ancora', included: { replaces: null } });

    const search = 'include=parts.good&include=association';
    const namesIn = (item) => Object.values(item.included).map((items) => items.map((each) => each.fields.title));
    expect(namesIn(await chart(search))).toEqual([['buoy'], ['Âncora']]);
    expect(namesIn(await chart(search, TOKEN))).toEqual([
      ['Closed', 'buoy', 'Draft'],
      ['Expired', 'Âncora'],
    ]);
    const { body } = await ask('filter[title]=buoy&fields=&include=categorization');
    expect(body.items[0].fields).toEqual({});
    expect(body.items[0].included.categorization).toMatchObject([{ fields: { name: 'Ropes' } }]);
    const above = 'categorization.parentTermContentId';
    const [term] = (await ask(`filter[title]=buoy&include=${above}&fields=${above}.name`)).body.items[0].included
      .categorization;
    expect(term.included.parentTermContentId.fields).toEqual({ name: 'Gear' });
  });

  test('a news item’s category, which is a relation’s key, is followed and compared as a reference is', async () => {
    const news = await portal.addSection('Reports');
    const list = { name: 'Topics', serviceId: 'lumis.service.category', channelId: news.channel.id };
    const topics = await portal.api('POST', '/service-instances', list);
    const { id } = await portal.publish({ name: 'Sport' }, { into: topics.id });
    for (const category of [id, null]) await portal.publish({ title: 'Report', category }, { into: news.into });
    const search = `filter[category]=${id.toLowerCase()}&include=category&fields=category.name`;
    const { body } = await ask(search, null, news.into);
    expect(body.items).toMatchObject([{ included: { category: { fields: { name: 'Sport' } } } }]);
    expect((await ask('filter[category]=Sport', null, news.into)).body.error.message).toContain('Must be an id');
    await portal.allow(topics, {}, false);
    expect((await ask(search, null, news.into)).body.items[0].included).toEqual({ category: null });
  });

  test('a plain row is never included, and a circle of references ends at the limit', async () => {
    const { into } = await portal.addSection('Circle', { serviceId: 'test.goods' });
    const order = await portal.publish('Order', { into, sourceId: 'order' });
    const ids = [];
    for (let count = 0; count < 8; count++) ids.push((await portal.publish('Link', { into })).id);
    const store = (fields) =>
      query(portal.env.DATABASE_URL, 'UPDATE "ContentVersion" SET fields = $1 WHERE "contentId" = ANY($2)', [
        fields,
        ids,
      ]);
    await store({ replaces: order.id, association: ids });
    expect((await ask('include=replaces', null, into)).body.items[0].included).toEqual({ replaces: null });
    const { body } = await ask('include=association.association.association', null, into);
    expect(body.error.fields).toEqual({ include: expect.stringContaining('more than 2,000 items') });
  });
});

describe('in a list that is long enough for the index', () => {
  let id;
  let model;
  const idsOf = ({ body }) => ({ total: body.total, ids: body.items.map((item) => item.id) });

  /** The index cannot answer `contains`, so with one that always holds, every item is read. */
  async function expectSameAsScan(search, token) {
    const indexed = await ask(`fields=&${search}`, token, id);
    const scanned = await ask(`fields=&${search}&filter[title][contains]=sample`, token, id);
    expect(indexed.body.items, JSON.stringify(indexed.body)).not.toHaveLength(0);
    expect(idsOf(indexed)).toEqual(idsOf(scanned));
  }

  beforeAll(async () => {
    id = (await portal.addSection('Stock', { serviceId: 'test.goods' })).into;
    model = await portal.publish({ title: 'Sample', price: 50, size: 's' }, { into: id });
    await addGoods(portal.env.DATABASE_URL, model.id, 900);
    await portal.publish({ title: 'Sample', price: 99.999, size: 's' }, { into: id, publishToPrincipals: [reader.id] });
    for (const end of 'bca') await portal.publish(`${'A sample '.repeat(12)}${end}`, { into: id });
    const translation = { locale: 'pt_BR', fields: { title: 'Sample', price: 200, size: 's' }, publish: true };
    await portal.api('POST', `/contents/${model.id}/translations`, translation);
    model = await portal.edit(model, { fields: { price: 1000 } });
  });

  test.each([
    'cursor=100',
    'sort=title&limit=1',
    'sort=size&cursor=10',
    'sort=-size,price',
    'sort=price&cursor=860',
    'filter[size]=s&sort=-price',
    'filter[size]=s&sort=-price&locale=en_US',
    'filter[size][ne]=s&sort=due',
    'filter[size][in]=s,m&filter[price][gte]=20&filter[price][lt]=90&sort=-due',
    'filter[due][gt]=2030-03-01&filter[due][lte]=2030-09-01T02:00:00Z&sort=due',
    'filter[isNew]=false&filter[colours][empty]=true&sort=publishStartDate',
    'filter[colours][in]=red,blue&filter[isNew][ne]=true',
    'filter[tags]=ALL&filter[publishStartDate][gt]=2024-01-01T01:00:00Z&sort=-title',
  ])('%s gives what reading every item gives', async (search) => {
    await expectSameAsScan(search, null);
    await expectSameAsScan(search, TOKEN);
  });

  test('the count follows audiences, the trash, and values from before a field was retyped', async () => {
    const total = async (token) => (await ask('filter[size]=s&filter[price][gte]=0&limit=1', token, id)).body.total;
    const before = await total(null);
    expect(await total(reader.token)).toBe(before + 1);
    await portal.api('DELETE', `/contents/${model.id}`);
    expect(await total(null)).toBe(before - 2);
    const retype = `UPDATE "ContentVersion" SET fields = fields || '{"price": "500"}' WHERE fields ->> 'code' = 'C3'`;
    await query(portal.env.DATABASE_URL, retype);
    expect((await ask('sort=-price', null, id)).body.items[0].fields.code).toBe('C3');
    await expectSameAsScan('filter[price][gt]=50', null);
  });
});

test('other routes pass over what a list of items would refuse', async () => {
  for (const path of ['/users?filter[size=s', '/search?q=buoy&sort=relevance&sort=newest']) {
    expect((await portal.call('GET', path)).status, path).toBe(200);
  }
});

test.each([
  ['filter[prise]=1', 'filter.prise: Is not a field of this service. Did you mean "price"?'],
  ['filter[createdBy][empty]=false', 'filter.createdBy: Is not a field'],
  ['filter[price][gtee]=1', /filter.price.gtee: Is not an operator.*Did you mean "gte"/],
  ['filter[isNew][gt]=true', 'filter.isNew.gt: Does not apply to this field, which takes eq, ne, in.'],
  ['filter[price][in]=1,two', 'filter.price.in: Must be a number.'],
  ['filter[due]=2030-02-31', 'filter.due: Must be a day or a date and time'],
  ['filter[replaces]=buoy', 'filter.replaces: '],
  ['filter[size]=', 'filter.size: Needs a value.'],
  ['filter[size]=s&filter[size]=m', 'filter[size]: Is given twice.'],
  ['filter[size]=Small', 'filter.size: Must be one of s, m, l, xl.'],
  ['filter[size][in]=s,xs', 'filter.size.in: Must be one of'],
  ['filter[title][like]=a', 'Did you mean "contains"?'],
  ['filter[replaces.title]=a', 'filter.replaces.title: Filters and orders do not look inside "replaces".'],
  ['sort=-updatedAt', 'Did you mean "savedAt"?'],
  [
    'where[price][equals]=9',
    'where[price][equals]: Is not a parameter of this API. Write filter[field][operator]=value.',
  ],
  ['page=2', 'Write cursor='],
  ['filter[size=s', 'filter[size: Must be written'],
  [`filter[price][in]=${'1,'.repeat(100)}1`, 'at most 100 entries'],
  [Array.from({ length: 21 }, (_, index) => `filter[f${index}]=1`).join('&'), 'at most 20 conditions'],
  ['sort=-titel', 'sort.titel: Is not a field of this service. Did you mean "title"?'],
  ['sort=body', 'sort.body: Has no order'],
  ['fields=titel', 'fields.titel: Is not a field of this service. Did you mean "title"?'],
  ['fields=replaces.title', 'fields.replaces.title: Is not a field of an included item.'],
  ['include=replaces.replace', /include.replaces.replace: Is not a reference.*"replaces"/],
  ['include=replaces.replaces.replaces.replaces', 'at most 3 references'],
])('refusal %# names its cause', async (search, expected) => {
  const { status, body } = await ask(search);
  expect(status).toBe(400);
  expect(body.error.message).toMatch(expected);
});
