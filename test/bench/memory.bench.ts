import pLimit from 'p-limit';
import { expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { indexed } from '../support/search-contract';
import { articles, importArticles } from './support/corpus';
import { residentMiB } from './support/memory';
import { checked } from './support/timing';

const ARTICLES = 10_000;
const HOSTS = 10;
const HOUR = 3600_000;
const portal = usePortal({ PORTICO_LOG_LEVEL: 'warn' });

test('resident memory over 100,000 distinct URLs', { timeout: 2 * HOUR }, async () => {
  await importArticles(portal, articles(0, ARTICLES));
  await indexed(portal, HOUR);
  const numbers = Array.from({ length: ARTICLES }, (_, number) => number);
  const limit = pLimit(4);
  for (let host = 1; host <= HOSTS; host++) {
    await limit.map(numbers, async (number) => {
      const visit = {
        path: `/news/article-${number}`,
        headers: { host: `site-${host}.test` },
        text: ` ${number}</h1>`,
      };
      expect((await checked(portal.origin, visit)).headers['x-nextjs-cache']).toBe('MISS');
      // A page that is asked for again is protected, so these fill the rest of the cache.
      if (number % 2) await checked(portal.origin, visit);
    });
    console.log(`After ${host * ARTICLES} URLs: ${residentMiB(portal.process.child)} MiB`);
  }
});
