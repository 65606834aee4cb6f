import { describe, expect, test } from 'vitest';
import { addPagesChannel } from '../support/blocks';
import { useInProcessPortal } from '../support/in-process-portal';

const portal = useInProcessPortal();

/** A channel of pages, and what the tests do in it. */
async function openTree(name) {
  const { channel, into } = await addPagesChannel(portal, name);
  const list = (parent, query = '') =>
    portal.api('GET', `/service-instances/${into}/page-tree?${parent ? `parentId=${parent.id}&` : ''}${query}`);
  return {
    channel,
    into,
    list,
    titles: async (parent) => (await list(parent)).items.map(({ title }) => title),
    add: (title, parent, { fields, ...more } = {}) =>
      portal.publish({ title, parentContentId: parent?.id, ...fields }, { into, ...more }),
  };
}

const move = (page, parent, more) =>
  portal.call('POST', `/contents/${page.id}/move`, { parentId: parent?.id ?? null, ...more });
const read = (page, query = '') => portal.api('GET', `/contents/${page.id}${query}`);
const translate = (page, title, more) =>
  portal.api('POST', `/contents/${page.id}/translations`, {
    locale: 'pt_BR',
    fields: { title },
    publish: true,
    ...more,
  });

describe('the tree', () => {
  test('lists, finds, reorders, hides and duplicates', async () => {
    const { add, list, titles, into } = await openTree('Listed');
    const study = await add('Study');
    const fees = await add('Fees and grants', study);
    const dates = await add('Dates', study, { publish: false });
    await translate(fees, 'Taxas');
    expect((await list()).items).toMatchObject([{ title: 'Study', childCount: 2, stateName: 'Published' }]);
    expect(await list(study, 'locale=pt_BR&limit=1')).toMatchObject({
      total: 2,
      items: [{ title: 'Taxas', locales: ['en_US', 'pt_BR'], editHref: expect.stringContaining(fees.id) }],
    });
    const found = await portal.api('GET', `/service-instances/${into}/page-tree/search?q=grants+fees`);
    expect(found.items).toMatchObject([{ id: fees.id, ancestors: [{ id: study.id, title: 'Study' }] }]);

    const { place } = (await list(study)).items[1];
    await move(dates, study, { beforeId: fees.id, place });
    expect((await move(dates, null, { place })).body.error.code).toBe('stale_place');
    expect((await move(dates, null, { beforeId: fees.id })).body.error.code).toBe('stale_place');
    const copy = await portal.api('POST', `/contents/${fees.id}/copy`, {});
    expect(copy).toMatchObject({ state: 'draft', locales: ['en_US', 'pt_BR'] });
    expect(await titles(study)).toEqual(['Dates', 'Fees and grants', 'Fees and grants (copy)']);

    await portal.api('POST', `/contents/${fees.id}/hidden`, { hidden: true });
    expect(await read(fees, '?locale=pt_BR')).toMatchObject({ version: 1, fields: { hidden: true } });
  });

  test('makes room between pages of one position', async () => {
    const { add, titles } = await openTree('Crowded');
    const pages = [];
    for (const title of 'ABC') pages.push(await add(title, null, { fields: { position: 1 } }));
    await move(pages[2], null, { beforeId: pages[1].id });
    expect(await titles()).toEqual(['A', 'C', 'B']);
  });

  test('a draft does not move a live page, and publishing it moves all its languages', async () => {
    const { add, titles } = await openTree('Drafted');
    const parent = await add('Parent');
    const page = await add('Page');
    await translate(page, 'Página');
    const draft = await portal.edit(page, { fields: { parentContentId: parent.id } });
    expect(await titles(parent)).toEqual([]);
    await portal.edit(draft, { publish: true });
    expect(await titles(parent)).toEqual(['Page']);
    expect((await read(page, '?locale=pt_BR')).fields.parentContentId).toBe(parent.id);
  });

  test('has no circles, also after two moves at once, and a limited depth', async () => {
    const { add } = await openTree('Circles');
    const first = await add('First');
    const second = await add('Second');
    const answers = await Promise.all([move(first, second), move(second, first)]);
    expect(answers.map(({ body }) => body.error?.fieldErrors.parentId.code).sort()).toEqual([
      'page_below_itself',
      undefined,
    ]);
    const foreign = await portal.publish('A news item');
    expect((await move(first, foreign)).body.error.fieldErrors.parentId.code).toBe('unknown_parent_page');

    let deepest;
    for (let level = 1; level <= 10; level++) deepest = await add(`Level ${level}`, deepest);
    await expect(add('Too deep', deepest)).rejects.toThrow(/only 10 levels/);
    const top = answers[0].body.error ? first : second;
    expect((await move(top, { id: deepest.fields.parentContentId })).status).toBe(400);
  });

  test('a branch goes to the trash and comes back whole', async () => {
    const { add, titles } = await openTree('Trashed');
    const parent = await add('Parent');
    const child = await add('Child', parent);
    const early = await add('Early', parent);
    for (const { id } of [early, parent]) await portal.api('DELETE', `/contents/${id}`);
    expect((await portal.call('GET', `/contents/${child.id}`)).status).toBe(404);
    expect((await portal.call('POST', `/trash/${early.id}/restore`)).body.error.code).toBe('parent_in_trash');
    await portal.api('POST', `/trash/${parent.id}/restore`);
    expect(await titles(parent)).toEqual(['Child']);

    await portal.api('DELETE', `/contents/${parent.id}`);
    await portal.api('DELETE', `/trash/${parent.id}`);
    await portal.api('POST', `/trash/${early.id}/restore`);
    expect(await titles()).toEqual(['Early']);
  });
});
