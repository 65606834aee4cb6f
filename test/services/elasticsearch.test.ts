import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSettings } from '@/lib/base/platform';
import { ElasticsearchConnector } from '@/lib/features/search/connectors/elasticsearch';
import { postgresConnector } from '@/lib/features/search/connectors/postgres';
import { startServerlessDoor } from '../support/elastic-serverless';
import { useElasticsearch } from '../support/elasticsearch';
import { useDatabase, usePortal } from '../support/fixtures';
import { indexOf, repositoryContract } from '../support/repository-contract';
import { useS3 } from '../support/s3-server';
import { find, indexed, indexStatus, searchContract } from '../support/search-contract';
import { twoServers } from '../support/two-servers';

const server = useElasticsearch();
const connectorWith = (env) => new ElasticsearchConnector(readSettings({ ...server.env, ...env }).elasticsearch);
const block = (index, isOn) =>
  server.client.indices.putSettings({ index, settings: { 'blocks.read_only_allow_delete': isOn } });

describe('the Elasticsearch connector', () => {
  useDatabase();
  repositoryContract(() => connectorWith());

  test('it gives the answers of the embedded one, in the same order', async () => {
    const word = fc.nat(400).map((number) => `w${Math.floor(Math.sqrt(number))}`);
    const words = (minLength, maxLength) =>
      fc.array(word, { minLength, maxLength, size: 'max' }).map((all) => all.join(' '));
    const documents = Object.fromEntries(
      fc
        .sample(fc.tuple(words(1, 4), words(0, 150)), { numRuns: 300, seed: 1, unbiased: true })
        .map(([title, text], id) => [id, { title, text, boost: 1 + id / 997 }]),
    );
    const ours = await indexOf(postgresConnector, documents);
    const theirs = await indexOf(connectorWith(), documents);
    const part = fc.oneof(
      word,
      word,
      word,
      words(2, 2).map((text) => `"${text}"`),
      word.map((text) => `-${text}`),
    );
    const options = { synonyms: ['w1, w2', 'w3 w19, w4'], limit: 10 };
    let hits = 0;
    for (const parts of fc.sample(fc.array(part, { minLength: 1, maxLength: 4 }), {
      numRuns: 100,
      seed: 1,
      unbiased: true,
    })) {
      const expected = await ours.search(parts.join(' '), options);
      expect(await theirs.search(parts.join(' '), options), parts.join(' ')).toEqual(expected);
      hits += expected.hits.length;
    }
    expect(hits).toBeGreaterThan(500);
  });

  test('a document that is refused costs no other, and a 429 is tried again', async () => {
    const { write, set, repository } = await indexOf(connectorWith(), { a: { title: 'Thing', fields: { size: 1 } } });
    const { refusals } = await write({ b: { title: 'Thing', fields: { size: 'large' } }, c: 'Thing' });
    expect([refusals, await set('thing')]).toEqual([{ b: expect.stringContaining('large') }, 'a c']);

    await block(repository.index, true);
    await expect(write({ d: 'Thing' })).rejects.toMatchObject({
      code: 'search_engine_failed',
      cause: { reason: expect.stringContaining('TOO_MANY_REQUESTS') },
    });
    const { client } = repository.connector;
    client.diagnostic.once('response', () => void block(repository.index, false));
    expect([(await write({ d: 'Thing' })).refusals, await set('thing')]).toEqual([{}, 'a c d']);
  });

  test('an index asks for no replica on a single node, and does without that where settings are refused', async () => {
    const settingsOf = async ({ repository: { index } }) =>
      (await server.client.indices.getSettings({ index }))[index].settings.index;
    expect(await settingsOf(await indexOf(connectorWith(), { a: 'Thing' }))).toMatchObject({ number_of_replicas: '0' });

    const serverless = await indexOf(connectorWith(await startServerlessDoor(server)), { a: 'Thing' });
    expect([await serverless.set('thing'), (await settingsOf(serverless)).auto_expand_replicas]).toEqual([
      'a',
      undefined,
    ]);
  });

  test('wrong credentials and a strange authority are named', async () => {
    const ELASTICSEARCH_URL = new URL(server.env.ELASTICSEARCH_URL).origin;
    // This build of the server cannot issue API keys, but it says which one it looked for.
    const keyed = connectorWith({ ELASTICSEARCH_URL, ELASTICSEARCH_API_KEY: btoa('own-id:secret') });
    expect(await keyed.count('any').catch(({ cause }) => JSON.stringify(cause.body))).toContain('id own-id');
    await expect(connectorWith({ ELASTICSEARCH_URL }).count('any')).rejects.toThrow(
      'refuses the password or the API key',
    );
    await expect(connectorWith({ ELASTICSEARCH_CA_FILE: '' }).count('any')).rejects.toThrow('self-signed certificate');
  });
});

describe('a portal that moves to it', () => {
  const portal = usePortal();
  const own = async () => Object.keys(await server.client.indices.get({ index: `${portal.alias}-*` }));
  test('its index moves by itself', async () => {
    await indexed(portal);
    await portal.stop();
    Object.assign(portal.env, server.env);
    const before = Object.keys(await server.client.indices.get({ index: 'portico-*' }));
    await portal.start();
    await expect.poll(async () => (await indexStatus(portal)).connector).toBe('Elasticsearch');
    const added = Object.keys(await server.client.indices.get({ index: 'portico-*' })).find(
      (name) => !before.includes(name),
    );
    portal.alias = added.replace(/-\w+$/, '');
  });
  searchContract(portal);

  test('rebuilds leave one index, behind the alias, and one that is deleted is built again', async () => {
    await expect.poll(own).toHaveLength(1);
    expect(Object.keys(await server.client.indices.getAlias({ name: portal.alias }))).toEqual(await own());
    await server.client.indices.delete({ index: await own() });
    await expect.poll(async () => (await find(portal, 'pangolin')).total).toBe(1200);
  });

  test('while the engine is killed publishing goes on and search says so; then nothing is lost', async () => {
    const withdrawn = await portal.publish('Capybara withdrawn');
    await indexed(portal);
    for (let number = 0; number < 20; number++) {
      await portal.publish(`Capybara ${number}`);
      if (number === 9) await server.kill();
    }
    await portal.api('DELETE', `/contents/${withdrawn.id}`);
    const page = await portal.get('/search?q=capybara');
    expect([(await find(portal, 'capybara')).status, page.status]).toEqual([503, 200]);
    expect(page.html).toContain('Search is not available just now');
    expect((await portal.api('GET', '/system')).checks.find(({ id }) => id === 'search').state).toBe('failing');

    await server.start();
    await indexed(portal);
    const { total, titles } = await find(portal, 'capybara', { limit: 50 });
    expect([total, titles.sort()]).toEqual([
      20,
      Array.from({ length: 20 }, (_, number) => `Capybara ${number}`).sort(),
    ]);
  });
});

describe('two servers on one PostgreSQL, Elasticsearch and S3', () => {
  const s3 = useS3();
  twoServers(() => ({ ...server.env, ...s3 }));
});
