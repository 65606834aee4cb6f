import { expect, onTestFinished, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { indexed } from '../support/search-contract';
import { articles, importArticles, queries } from './support/corpus';
import { percentile, timed } from './support/timing';
import { startWordPress } from './support/wordpress';

const ITEMS = 100_000;

const portal = usePortal();

test('search over 100,000 articles, against WordPress', { timeout: 3600_000 }, async () => {
  const wordpress = await startWordPress();
  onTestFinished(wordpress.stop);
  await wordpress.add(articles(0, ITEMS));
  await importArticles(portal, articles(0, ITEMS));
  const started = performance.now();
  await indexed(portal, 1800_000);
  console.log(`Indexed in ${((performance.now() - started) / 1000).toFixed(0)} s`);

  const ways = {
    'Portico API': [`${portal.origin}/api/v1/search?q=`, /"total":[1-9]/],
    'WordPress API': [`${wordpress.origin}/wp-json/wp/v2/search?search=`, /"id":/],
    'Portico page': [`${portal.origin}/search?q=`, /<mark>/],
    'WordPress page': [`${wordpress.origin}/?s=`, /We found \d/],
  };
  const times = Object.fromEntries(Object.keys(ways).map((name) => [name, []]));
  for (const [index, query] of queries(220).entries())
    for (const [name, [url, found]] of Object.entries(ways)) {
      const { ms, body } = await timed(url + encodeURIComponent(query));
      expect(body, `${name}: ${query}`).toMatch(found);
      // The first twenty warm both up.
      if (index >= 20) times[name].push(ms);
    }
  for (const way of ['API', 'page']) {
    const [ours, theirs] = ['Portico', 'WordPress'].map((name) =>
      [0.5, 0.95].map((share) => percentile(times[`${name} ${way}`], share)),
    );
    console.log(
      `${way}: median and p95 ${ours.map(Math.round)} ms against ${theirs.map(Math.round)} ms; p95 ${(ours[1] / theirs[1]).toFixed(2)}×`,
    );
  }
});
