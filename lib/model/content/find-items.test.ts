import { expect, test } from 'vitest';
import { database, GUEST, SYSTEM } from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { loadStructure } from '@/lib/model/structure';
import { useDatabase } from '@/test/support/fixtures';
import { findItems, itemCount, viewFor, visible } from '.';

useDatabase();

const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();

async function countItems(db, query) {
  const [{ total }] = await db.$queryRaw`SELECT ${itemCount(query)}::int AS total`;
  return total;
}

test('the quick count leaves out exactly what the visibility rule hides', async () => {
  const db = database().client;
  const structure = await loadStructure(db);
  const { id } = structure.rows.serviceInstances.find(({ name }) => name === 'News');
  const add = (more) =>
    run(operations.createContent, { id, fields: { title: 'Item' }, publish: true, ...more }, { actor: SYSTEM });
  const scope = { serviceInstanceId: id, sourceId: 'news', locale: 'en_US' };
  const views = [visible({ actor: GUEST, structure }), viewFor({ actor: SYSTEM, structure })];
  const before = await countItems(db, { ...scope, view: views[0] });

  await add({ publishStartDate: inDays(-2) });
  await add({ publishStartDate: inDays(-2), publishEndDate: inDays(1) });
  await add({ publishStartDate: inDays(-2), publishEndDate: inDays(-1) });
  await add({ publishStartDate: inDays(1) });
  await add({ publish: false });
  await add({ publish: false, publishEndDate: inDays(1) });
  const restricted = await add({ publishStartDate: inDays(-2) });
  const deleted = await add({});
  await db.audience.create({
    data: { contentId: restricted.id, locale: restricted.locale, version: 1, principalIds: ['someone'] },
  });
  await run(operations.deleteContent, { id: deleted.id }, { actor: SYSTEM });

  for (const [index, view] of views.entries()) {
    const expected = before + [2, 7][index];
    expect(await findItems(db, { ...scope, view })).toHaveLength(expected);
    expect(await countItems(db, { ...scope, view })).toBe(expected);
  }
});
