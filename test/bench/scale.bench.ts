import { expect, test } from 'vitest';
import { queries } from './support/corpus';
import { percentile, ratio, timed } from './support/timing';
import { growTo, HOUR, timeUncached, useTwinSites, warmUp } from './support/twin-sites';

const ARTICLES = 100_000;
const sites = useTwinSites();
const { portal } = sites;

test('uncached pages at 100,000 articles, against 10,000', { timeout: 2 * HOUR }, async () => {
  await growTo(sites, ARTICLES / 10);
  await warmUp(sites);
  const small = await timeUncached(sites, 'at 10,000');
  await growTo(sites, ARTICLES);
  const large = await timeUncached(sites, 'at 100,000');
  for (const name of ['list', 'article', 'admin']) {
    console.log(`${name}, ms against 10,000: ${ratio(large[name], small[name])}`);
  }
});

test('search', { timeout: HOUR }, async () => {
  const ways = {
    api: [`${portal.origin}/api/v1/search?q=`, /"total":[1-9]/],
    page: [`${portal.origin}/search?q=`, /<mark>/],
    theirs: [`${sites.wordpress.origin}/?s=`, /We found \d/],
  };
  const times = { api: [], page: [], theirs: [] };
  for (const [index, words] of queries(110).entries()) {
    for (const [name, [url, found]] of Object.entries(ways)) {
      const { ms, body } = await timed(url + encodeURIComponent(words));
      expect(body, `${name}: ${words}`).toMatch(found);
      if (index >= 10) times[name].push(ms);
    }
  }
  for (const name of ['api', 'page']) {
    console.log(`Search ${name}, p95 in ms: ${ratio(percentile(times[name], 0.95), percentile(times.theirs, 0.95))}`);
  }
});
