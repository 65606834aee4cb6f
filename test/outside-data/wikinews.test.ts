import { join } from 'node:path';
import { expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { describeOnOutsideData, OUTSIDE_DATA } from '../support/outside-data';
import { portico } from '../support/processes';

describeOnOutsideData('importing public corpora', () => {
  const portal = usePortal();
  const importFile = (name, options) =>
    portico(['import', join(OUTSIDE_DATA, 'corpus', name), ...options.split(' ')], portal.env);

  test('171 Wikinews articles appear under /news, paged, each at its own cached URL', async () => {
    const { code, output } = await importFile(
      'wikinews_2019.csv',
      '--into News --map text=content --map date=publishStartDate --publish',
    );
    expect([code, output]).toEqual([0, expect.stringContaining('News: 171 added')]);

    const listed = [];
    for (let path = '/news'; path;) {
      const { html } = await portal.get(path);
      listed.push(...html.matchAll(/<h2 class="lum-title"><a href="([^"]+)".*?dateTime="([^"]+)"/gs));
      path = /rel="next" href="([^"]+)"/.exec(html)?.[1];
    }
    const dates = listed.map(([, , date]) => date);
    expect(dates).toEqual(dates.toSorted().reverse());
    const urls = new Set(listed.filter(([, , date]) => date < '2021').map(([, url]) => url));
    expect(urls.size).toBe(171);
    for (const url of urls) {
      expect(await portal.get(url), url).toMatchObject({
        status: 200,
        cache: 'MISS',
        html: expect.stringContaining('lum-html"><p>'),
      });
      expect((await portal.get(url)).cache, url).toBe('HIT');
    }
  });

  test('1,961 Portuguese excerpts import in their locale, and a second run changes nothing', async () => {
    const run = async () =>
      (await importFile('news-pt.jsonl', '--into News --map text=content --locale pt-BR --publish')).output;
    expect(await run()).toContain('1961 added, 0 updated');
    expect(await run()).toContain('0 added, 0 updated, 1961 unchanged');
    expect((await portal.get('/pt-br/noticias/pt-no-governo')).status).toBe(200);
  });
});
