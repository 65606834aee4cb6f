import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { docxOf, pdfOf } from './office-files';
import { portico, writeFiles } from './processes';
import { serviceFiles } from './service-files';
import { addTextPage } from './text-page';

export async function find(portal, q, { token = null, ...more } = {}) {
  const { status, body } = await portal.call('GET', `/search?${new URLSearchParams({ q, ...more })}`, undefined, token);
  return { status, ...body, titles: body.items?.map(({ title }) => title) };
}

export const indexStatus = (portal) => portal.api('GET', '/search/index');

export const indexed = (portal, timeout = 60_000) =>
  expect
    .poll(() => indexStatus(portal), { timeout })
    .toMatchObject({ waiting: 0, rebuild: null, failure: null, documents: expect.any(Number) });

/** Its form calls a method of `context.search`, and answers with the result. */
const ARCHIVE = serviceFiles('archive', {
  sources: '',
  interfaces: '<interface id="form" type="lum_doui"/>',
  doui: `<interface id="form"><controls><control:lum_inputTextArea id="call"/></controls>
    <processActions><processAction id="commit" scriptPath="call.js"/></processActions></interface>`,
  files: {
    'call.js': `export default { async run({ parameters, search }) {
      const [method, input] = JSON.parse(parameters.call);
      return JSON.stringify((await search[method](input)) ?? null);
    } };`,
  },
});

/** What a portal must do on every connector. */
export function searchContract(portal) {
  const titles = async (...asked) => {
    await indexed(portal);
    return (await find(portal, ...asked)).titles;
  };

  test('what is published is found at its URL, in its locale, with a snippet', async () => {
    await indexed(portal);
    const item = await portal.publish({ title: 'Renée dives', content: '<p>Among <b>nudi</b>branchs &amp; kelp.</p>' });
    await portal.api('POST', `/contents/${item.id}/translations`, {
      locale: 'pt_BR',
      fields: { title: 'Duas ações' },
      publish: true,
    });
    await indexed(portal);
    expect(await find(portal, 'renee nudibranch')).toMatchObject({
      total: 1,
      next: null,
      items: [
        {
          id: item.id,
          title: 'Renée dives',
          url: item.url,
          snippet: 'Among nudibranchs & kelp.',
          highlights: { snippet: [[6, 17]] },
        },
      ],
    });
    expect([await titles('acao', { locale: 'pt-BR' }), await titles('acao')]).toEqual([['Duas ações'], []]);
  });

  test('an event is shown, ordered and counted by its own date', async () => {
    const into = (await portal.named('service-instances', 'Events')).id;
    const later = await portal.publish({ title: 'Regatta finals', startDate: '2062-03-25' }, { into });
    await portal.publish({ title: 'Regatta heats', startDate: '2061-07-01T12:00:00Z' }, { into });
    const article = await portal.publish('Regatta announced');
    await indexed(portal);
    expect((await find(portal, 'regatta', { sort: 'newest' })).items).toMatchObject([
      { date: '2062-03-25', publishedAt: later.publishStartDate },
      { date: '2061-07-01T12:00:00.000Z' },
      { date: article.publishStartDate, publishedAt: article.publishStartDate },
    ]);
    expect(await titles('regatta', { year: '2062' })).toEqual(['Regatta finals']);
    expect((await portal.get('/search?q=regatta')).html).toContain('>March 25, 2062</time>');
  });

  test('a page is found by its name, its text and its list, and a footer is not', async () => {
    const urls = async (q) => (await find(portal, q)).items.map(({ title, url }) => `${title} ${url}`);
    expect((await urls('contact'))[0]).toBe('Contact /about/contact');
    expect((await urls('visit us')).filter((each) => each.endsWith('/about/visit-us'))).toEqual([
      'Visit us /about/visit-us',
    ]);
    await portal.publish(
      { question: 'Are wombats allowed?', answer: 'No.' },
      { into: (await portal.named('service-instances', 'Questions')).id },
    );
    expect([await titles('fictional'), await urls('wombat')]).toEqual([[], ['Are wombats allowed? /about/questions']]);
    const { page } = await addTextPage(portal, 'Surveys');
    expect(await urls('surveys')).toContain('Surveys /about/surveys');
    await portal.api('PATCH', `/pages/${page.id}`, { description: 'Bathymetry mostly.' });
    expect(await titles('bathymetry')).toEqual(['Surveys']);
  });

  test('results, counts, facets, suggestions and spelling hold nothing that the visitor may not see', async () => {
    const reader = await portal.addUser('reader');
    const section = await portal.addSection('Laboratory');
    const add = (title, more) => portal.publish({ title, content: 'zanzibar' }, { into: section.into, ...more });
    const everything = async (token = null) => {
      const { total, titles: found, facets } = await find(portal, 'zanzibar', { token, facets: true });
      const suggested = (await portal.call('GET', '/search/suggestions?q=quok', undefined, token)).body.items;
      return [
        total,
        found.length,
        facets.section[0]?.count ?? 0,
        suggested.length,
        (await find(portal, 'zanzibor', { token })).didYouMean,
      ];
    };
    const one = [1, 1, 1, 1, 'zanzibar'];
    const none = [0, 0, 0, 0, undefined];
    await add('Quokka draft', { publish: false });
    await add('Quokka later', { publishStartDate: '2999-01-01T00:00:00Z' });
    await add('Quokka past', { publishStartDate: '2001-01-01T00:00:00Z', publishEndDate: '2002-01-01T00:00:00Z' });
    let item = await add('Quokka');
    const steps = [
      [
        async () => {
          item = await portal.edit(item, { publishToPrincipals: [reader.id] });
        },
        async () => {
          item = await portal.edit(item, { publishToPrincipals: [] });
        },
        one,
      ],
      [
        async () => {
          item = await portal.edit(item, { publish: false });
        },
        async () => {
          item = await portal.edit(item, { publish: true });
        },
        none,
      ],
      [
        () => portal.api('DELETE', `/contents/${item.id}`),
        () => portal.api('POST', `/trash/${item.id}/restore`, {}),
        none,
      ],
      ...[section.instance, section.detailsPage].map((node) => [
        () => portal.allow(node, { [reader.id]: 'VIEW' }, false),
        () => portal.allow(node, {}),
        one,
      ]),
      [
        () => portal.api('POST', '/trash', { id: section.channel.id }),
        () => portal.api('POST', `/trash/${section.channel.id}/restore`, {}),
        none,
      ],
    ];
    for (const [withdraw, restore, forReader] of steps) {
      await indexed(portal);
      expect(await everything(), String(withdraw)).toEqual(one);
      await withdraw();
      expect(await everything(), String(withdraw)).toEqual(none);
      await indexed(portal);
      expect([await everything(), await everything(reader.token)], String(withdraw)).toEqual([none, forReader]);
      await restore();
    }
    await portal.edit(item, { fields: { content: 'An unapproved xylophone' } });
    expect([await titles('xylophone'), await titles('zanzibar')]).toEqual([[], ['Quokka']]);
  });

  test('a service’s own documents are found under their access rule, outlast a rebuild, and go with their instance', async () => {
    writeFiles(portal.env.PORTICO_DATA, ARCHIVE);
    const channelId = (await portal.api('GET', '/websites')).items[0].rootChannelId;
    const instance = await portal.api('POST', '/service-instances', {
      name: 'Archive',
      serviceId: 'test.archive',
      channelId,
    });
    async function call(...input) {
      const { message } = await portal.submit(instance.id, 'form/commit', { call: JSON.stringify(input) });
      return JSON.parse(message);
    }
    const group = await portal.api('POST', '/groups', { name: 'Archivists' });
    const member = await portal.addUser('archivist', [group]);
    const counts = async (token) => {
      const { total, items, facets } = await find(portal, 'narwhal', { token, facets: true });
      const suggested = (await portal.call('GET', '/search/suggestions?q=tusk', undefined, token)).body.items;
      return [...new Set([total, items.length, facets.section[0]?.count ?? 0, suggested.length])];
    };
    const both = async () => [...(await counts(null)), ...(await counts(member.token))];
    await indexed(portal);
    const { documents } = await indexStatus(portal);
    const open = {
      id: 'open',
      title: '<b>Tusks</b>',
      summary: 'Of narwhals.',
      url: 'https://example.org/tusks',
      date: '1911-02-03',
    };
    const closed = {
      id: 'closed',
      title: 'Tusk prices',
      text: 'narwhal',
      url: '/prices',
      topics: ['Ivory'],
      fields: { box: 7 },
    };
    await call('put', [open, { ...closed, audience: [group.id] }]);
    await indexed(portal);
    expect(await find(portal, 'narwhal', { facets: true, section: instance.id })).toMatchObject({
      items: [
        {
          title: open.title,
          url: open.url,
          date: open.date,
          section: 'Archive',
          snippet: open.summary,
          highlights: { snippet: [[3, 11]] },
        },
      ],
      facets: { topic: [], year: [{ value: '1911' }] },
    });
    expect((await portal.get('/search?q=narwhal')).html).toMatch(/href="https:\/\/example.org\/tusks">&lt;b&gt;Tusks/);
    expect(await call('find', { filter: { box: 7 } })).toMatchObject({ total: 1, items: [{ id: 'closed' }] });
    await portal.api('POST', '/search/index/rebuild', {});
    await indexed(portal);
    expect(await both()).toEqual([1, 2]);

    await portal.allow(instance, { [group.id]: 'VIEW' }, false);
    expect(await both()).toEqual([0, 2]);
    await portal.allow(instance, {});
    await portal.api('DELETE', `/groups/${group.id}/members/${member.id}`);
    expect(await both()).toEqual([1, 1]);
    await portal.api('POST', '/trash', { id: instance.id });
    expect(await both()).toEqual([0, 0]);
    await portal.api('POST', `/trash/${instance.id}/restore`, {});
    expect(await both()).toEqual([1, 1]);
    await call('put', { ...open, audience: [member.id] });
    expect(await counts(null)).toEqual([0]);
    await portal.api('DELETE', `/service-instances/${instance.id}`);
    await indexed(portal);
    expect((await indexStatus(portal)).documents).toBe(documents);
  });

  test('synonyms hold from the next search on, per locale, and are written in Solr’s format', async () => {
    await portal.publish('A Toyota shifter');
    await portal.publish('The Honda gearbox');
    await portal.publish('A new airbox');
    const rule = await portal.api('POST', '/search/synonyms', { locale: 'en_US', words: ['gearbox', 'shifter'] });
    await portal.api('POST', '/search/synonyms', { locale: 'pt_BR', words: ['toyota', 'honda'] });
    const imported = await portal.upload('', '# Cars\r\ngearbox,shifter\r\nair intake, airbox\r\n1\\,5 => x', {
      path: '/search/synonym-files/en_US',
    });
    expect(imported).toEqual({ status: 200, added: 2, unchanged: 1 });
    expect(await titles('toyota gearboxes')).toEqual(['A Toyota shifter', 'The Honda gearbox']);
    expect([await titles('toyota'), await titles('"air intakes"')]).toEqual([['A Toyota shifter'], ['A new airbox']]);
    await portal.api('DELETE', `/search/synonyms/${rule.id}`);
    expect((await find(portal, 'gearbox')).titles).toEqual(['The Honda gearbox']);
    const text = 'air intake, airbox\n1\\,5 => x\n';
    expect(await portal.api('GET', '/search/synonym-files/en_US')).toEqual({ text });
    const file = `${portal.env.PORTICO_DATA}/shared/data/elasticsearch/lumis-analysis/synonyms-en_US.txt`;
    await expect.poll(() => readFileSync(file, 'utf8')).toBe(text);
  });

  test('the text of PDF and DOCX files is found, and a damaged file by its name', async () => {
    const path = `/service-instances/${(await portal.named('service-instances', 'Documents')).id}/files`;
    const add = (name, bytes) => portal.upload(name, bytes, { path, publish: true });
    const pdf = await add('report.pdf', pdfOf('The café holds an astro-', 'labe'));
    await add('minutes.docx', await docxOf('A sex', 'tant was bought'));
    await add('shredded.pdf', '%PDF-1.4\nnothing');
    expect([await titles('sextant'), await titles('shredded')]).toEqual([['minutes.docx'], ['shredded.pdf']]);
    expect((await find(portal, 'astrolabe')).items).toMatchObject([
      { url: pdf.url, snippet: 'The café holds an astrolabe' },
    ]);
  });

  test('search stays up through a rebuild, and keeps what changes meanwhile', async () => {
    const rows = Array.from({ length: 1200 }, (_, index) => `Bulk ${index},pangolin`);
    await portal.import('bulk.csv', `title,content\n${rows.join('\n')}`, '--into', 'News', '--publish');
    const gone = await portal.publish('Ocelot withdrawn');
    await indexed(portal);
    await portal.api('POST', '/search/index/rebuild', {});
    expect((await indexStatus(portal)).rebuild).not.toBeNull();
    await portal.api('DELETE', `/contents/${gone.id}`);
    let added = 0;
    do {
      added++;
      await portal.publish(`Ocelot ${added}`);
      expect(await find(portal, 'pangolin')).toMatchObject({ status: 200, total: 1200 });
    } while ((await indexStatus(portal)).rebuild);
    await indexed(portal);
    expect((await find(portal, 'ocelot')).total).toBe(added);

    const { documents, connector } = await indexStatus(portal);
    const { code, output } = await portico(['reindex'], portal.env);
    expect([code, output]).toEqual([
      0,
      expect.stringContaining(`The index in ${connector} holds ${documents} documents.`),
    ]);
  });
}
