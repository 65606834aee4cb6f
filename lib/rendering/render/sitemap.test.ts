import { expect, test } from 'vitest';
import { database, GUEST } from '@/lib/base/platform';
import { useDatabase } from '@/test/support/fixtures';
import { openVisit } from './open-visit';
import { sitemapOf } from './sitemap';

useDatabase();

test('a sitemap that is too long for one file becomes an index of parts', async () => {
  const visit = await openVisit({ db: database().client, actor: GUEST }, 'example.org');
  const urls = async (...args) => (await sitemapOf(visit, ...args)).body?.match(/(?<=<loc>)[^<]+/g);
  const whole = await urls(undefined);
  const half = Math.ceil(whole.length / 2);
  expect(await urls(undefined, half)).toEqual(['http://example.org/sitemap-1.xml', 'http://example.org/sitemap-2.xml']);
  expect([...(await urls(1, half)), ...(await urls(2, half))]).toEqual(whole);
  expect(await sitemapOf(visit, 3, half)).toEqual({ status: 404 });
});
