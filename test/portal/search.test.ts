import { describe, expect, test } from 'vitest';
import { builtIn, FIREFOX, sendBeacon } from '../support/beacons';
import { useWarmPortal } from '../support/fixtures';
import { portico, query, writeFiles } from '../support/processes';
import { find, indexed, indexStatus, searchContract } from '../support/search-contract';
import { serviceFiles, xsl } from '../support/service-files';

const books = (isbn) =>
  serviceFiles('books', {
    sources: `<source id="book" type="contentTable"><bigData scriptPath="persister.js"/><fields>
      <field id="title" isPrimaryName="true"/><field id="notes" isSearchable="false"/><field id="blurb"/>
      <field id="shelf"><bigData facet="true" weight="5"/></field><field id="isbn" ${isbn}/></fields></source>`,
    files: {
      'isbn.js': `export default { index: (value) => value.replaceAll('-', '') };`,
      'persister.js': `export default { persist(document, { fields }) {
        if (fields.title === 'Broken') throw new Error('It cannot be read.');
        return fields.title === 'Skipped' ? undefined : { ...document, title: 'Book: ' + document.title };
      } };`,
    },
  });

const FINDER = serviceFiles('finder', {
  sources: '',
  interfaces: `<interface id="list" type="lum_douiList"><styles><style id="own" path="own.xsl" isDefault="true"/></styles></interface>
    <interface id="details" type="lum_doui"/>`,
  doui: `<interface id="list"><sources><source id="found" type="search"/></sources><controls><control:lum_searchResults/></controls></interface>`,
  files: {
    'own.xsl': xsl(
      '<xsl:template match="/"><xsl:for-each select="//row"><a href="{@href}"><xsl:value-of select="title"/>=<xsl:value-of select="title/mark"/></a></xsl:for-each></xsl:template>',
    ),
  },
});

describe('a portal on the embedded connector', () => {
  const portal = useWarmPortal({}, { ...books('isSearchable="false"'), ...FINDER });
  const titles = async (...asked) => {
    await indexed(portal);
    return (await find(portal, ...asked)).titles;
  };
  searchContract(portal);

  test('sources, fields and data types decide what is indexed, and a changed definition is followed', async () => {
    const { into } = await portal.addSection('Books', { serviceId: 'test.books' });
    await portal.publish({ title: 'Tides', notes: 'mouldy', blurb: 'atlas', shelf: 'Maps', isbn: '97-80' }, { into });
    await portal.publish({ title: 'Winds', blurb: 'long enough to lose otherwise', shelf: 'Atlas' }, { into });
    for (const title of ['Skipped', 'Broken']) await portal.publish({ title, blurb: 'atlas' }, { into });
    expect([await titles('atlas'), await titles('mouldy 9780')]).toEqual([['Book: Winds', 'Book: Tides'], []]);
    expect(await titles('atlas', { topic: 'Maps' })).toEqual(['Book: Tides']);
    expect((await indexStatus(portal)).refused).toMatchObject([
      { title: 'Broken', reason: expect.stringContaining('It cannot be read.') },
    ]);
    writeFiles(portal.env.PORTICO_DATA, books('scriptPath="isbn.js"'));
    await expect.poll(() => titles('9780')).toEqual(['Book: Tides']);
  });

  test('the results page works without JavaScript, pages, is never cached, and keeps text as text', async () => {
    const item = await portal.publish(
      { title: '<i>Tapir</i>', content: 'pangolin' },
      { publishStartDate: '2020-05-05T12:00:00Z' },
    );
    await indexed(portal);
    const first = await portal.get('/search?q=pangolin');
    expect(first.html).toMatch(/1,201 results for “pangolin”/);
    expect(first.html).toMatch(/<meta name="robots" content="noindex/);
    const linked = (pattern) => portal.get(pattern.exec(first.html)[1].replaceAll('&amp;', '&'));
    expect((await linked(/rel="next" href="([^"]+)/)).html.match(/<mark>/g)).toHaveLength(10);
    expect((await linked(/href="([^"]+year=2020[^"]*)/)).html).toContain('&lt;i&gt;Tapir&lt;/i&gt;');
    const typed = (await portal.get(`/search?q=${encodeURIComponent('tapir "><img src=x> {1} $&')}`)).html;
    expect([typed.includes('<img src=x'), typed.includes('{1} $&amp;”')]).toEqual([false, true]);

    const { channel } = await portal.addSection('Finder', { serviceId: 'test.finder' });
    expect((await portal.get(`/${channel.name.toLowerCase()}?q=tapir`)).html).toContain(
      `<a href="${item.url}">&lt;i&gt;Tapir&lt;/i&gt;=Tapir</a>`,
    );
    await portal.api('DELETE', `/contents/${item.id}`);
    expect((await portal.get('/search?q=pangolin')).html).toContain('1,200 results');
  });

  test('a synonym file with a wrong line is refused whole, by that line', async () => {
    const answer = await portal.upload('', 'sea, ocean\nalone\na => b => c\nx, ???', {
      path: '/search/synonym-files/en_US',
    });
    expect(answer.error.message).toMatch(
      /^Nothing was imported.\nLine 2: .*two words.*\nLine 3: .*once.*\nLine 4: "\?\?\?" holds no/,
    );
    expect((await portal.api('GET', '/search/synonyms?q=ocean')).total).toBe(0);
  });

  test('popularity follows the formula: 33 visitors give a limit of 17', async () => {
    const hoursAgo = (hours) => ({ publishStartDate: new Date(Date.now() - hours * 3600_000).toISOString() });
    const read = await portal.publish({ title: 'One', content: 'narwhal and more' }, hoursAgo(5000));
    const halfRead = await portal.publish({ title: 'Two', content: 'walrus' }, hoursAgo(360));
    const unread = await portal.publish({ title: 'Six', content: 'narwhal and' }, hoursAgo(5000));
    const both = await portal.publish({ title: 'Ten', content: 'walrus walrus walrus' });
    await portal.publish({ title: 'Walrus', content: 'lorem '.repeat(500) }, hoursAgo(5000));
    for (let visitor = 0; visitor < 33; visitor++) {
      for (const { id } of [both, both, ...(visitor < 17 ? [read] : []), ...(visitor < 8 ? [halfRead] : [])]) {
        const fields = {
          'lum_object.id': id,
          'lum_client.lumisClientId': `visitor${visitor}`,
          'lum_client.userAgent.string': FIREFOX,
        };
        expect((await sendBeacon(portal, builtIn('contentview'), fields, { 'user-agent': FIREFOX })).status).toBe(204);
      }
    }
    expect(await portal.api('GET', '/search/popularity')).toEqual({
      revision: expect.any(String),
      maxContents: 1000,
      visitorWindowHours: 1440,
      visitorLimit: null,
      ageLimitHours: 720,
    });
    expect(await titles('narwhal')).toEqual(['Six', 'One']);
    await portal.api('PATCH', '/search/popularity', { maxContents: 2000 });
    const update = async () =>
      new Map(
        (await portal.api('POST', '/search/popularity/update', {})).items.map(({ id, popularity }) => [
          id,
          +popularity.toFixed(1),
        ]),
      );
    const values = await update();
    expect([read, halfRead, unread, both].map(({ id }) => values.get(id))).toEqual([
      5,
      +((1 + 32 / 17) * 3).toFixed(1),
      undefined,
      25,
    ]);
    expect([await titles('narwhal'), await titles('walrus')]).toEqual([
      ['One', 'Six'],
      ['Walrus', 'Ten', 'Two'],
    ]);

    await portal.api('PATCH', '/search/popularity', { maxContents: 1 });
    expect([...(await update()).keys(), await titles('narwhal')]).toEqual([both.id, ['Six', 'One']]);
    const provider = `export default { getDocumentPopularities: () => ({ '${read.id}': 99 }) };`;
    writeFiles(portal.env.PORTICO_DATA, { 'config/search/popularity.js': provider });
    expect([...(await update())]).toEqual([[read.id, 25]]);
  });

  test('a rebuild leaves no tables behind', async () => {
    const tables = () => query(portal.env.DATABASE_URL, `SELECT 1 FROM pg_tables WHERE schemaname = 'search'`);
    await expect.poll(tables).toHaveLength(4);
  });

  test('a custom connector takes over, and what it cannot take in is hidden until it can', async () => {
    const connector = `import { existsSync } from 'node:fs';
      const indexes = (globalThis.ownIndexes ??= new Map());
      export default {
        create: async (name) => void indexes.set(name, new Map()),
        count: async (name) => indexes.get(name)?.size,
        activate: async () => {},
        drop: async (name) => void indexes.delete(name),
        async write(name, documents, removed) {
          if (existsSync(process.env.PORTICO_DATA + '/stuck')) throw new Error('Stuck.');
          for (const id of removed) indexes.get(name).delete(id);
          for (const each of documents) indexes.get(name).set(each.id, each);
          return {};
        },
        async search(name, { clauses, filters }) {
          const left = filters.flatMap((filter) => filter.noneOf ?? []);
          const hits = [...indexes.get(name).values()].filter(({ titleTerms, fields }) =>
            titleTerms.includes(clauses[0].wordings[0].terms[0]) && !left.includes(fields.resource));
          return { total: hits.length + 100, hits, facets: {} };
        },
      };`;
    const env = { ...portal.env, PORTICO_SEARCH_CONNECTOR: 'own' };
    expect((await portico(['reindex'], env)).output).toContain('has no config/search/own.js');
    writeFiles(portal.env.PORTICO_DATA, { 'config/search/own.js': connector });
    const item = await portal.publish('Axolotl');
    await portal.stop();
    await Object.assign(portal, { env }).start();
    await expect.poll(() => indexStatus(portal)).toMatchObject({ connector: 'own', waiting: 0 });
    expect(await find(portal, 'axolotl')).toMatchObject({ total: 101, titles: ['Axolotl'] });
    writeFiles(portal.env.PORTICO_DATA, { stuck: '' });
    await portal.api('DELETE', `/contents/${item.id}`);
    expect(await find(portal, 'axolotl')).toMatchObject({ total: 100, titles: [] });
    await expect.poll(() => indexStatus(portal)).toMatchObject({ failure: 'Stuck.', waiting: 1 });
  });
});
