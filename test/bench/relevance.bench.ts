import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useElasticsearch } from '../support/elasticsearch';
import { usePortal } from '../support/fixtures';
import { OUTSIDE_DATA } from '../support/outside-data';
import { query } from '../support/processes';
import { find, indexed, indexStatus } from '../support/search-contract';
import { importArticles } from './support/corpus';

const read = (name) => readFileSync(join(OUTSIDE_DATA, 'relevance', name), 'utf8');
const inside = (xml, name) =>
  [...xml.matchAll(new RegExp(`<${name}>(.*?)</${name}>`, 'gs'))].map(([, text]) => text.replace(/\s+/g, ' ').trim());
const gainOf = (relevances) =>
  relevances.slice(0, 10).reduce((sum, isRelevant, at) => sum + isRelevant / Math.log2(at + 2), 0);

const server = useElasticsearch();
const portal = usePortal();

async function meanNdcg() {
  const keys = await query(portal.env.DATABASE_URL, 'SELECT id, "importKey" FROM "Content"');
  const numbers = new Map(keys.map(({ id, importKey }) => [id, importKey]));
  const judged = read('cranqrel.trec.txt')
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const questions = inside(read('cran.qry.xml'), 'title');
  let sum = 0;
  for (const [index, text] of questions.entries()) {
    // Judgments number the queries by their position, and any grade above 0 counts.
    const relevant = judged
      .filter(([number, , , grade]) => +number === index + 1 && +grade > 0)
      .map(([, , document]) => document);
    const { items } = await find(portal, text);
    sum += gainOf(items.map(({ id }) => relevant.includes(numbers.get(id)))) / gainOf(relevant.map(() => true));
  }
  expect(questions).toHaveLength(225);
  return sum / questions.length;
}

test('nDCG@10 on Cranfield, through the API, on each connector', { timeout: 900_000 }, async () => {
  const documents = inside(read('cran.all.1400.xml'), 'doc').map((xml) => {
    const [id, title, introduction] = ['docno', 'title', 'text'].map((name) => inside(xml, name)[0]);
    return { id, title: title || 'Untitled', introduction };
  });
  await importArticles(portal, documents);
  for (const [connector, env] of [
    ['PostgreSQL', {}],
    ['Elasticsearch', server.env],
  ]) {
    await portal.stop();
    Object.assign(portal.env, env);
    await portal.start();
    await expect.poll(() => indexStatus(portal)).toMatchObject({ connector });
    await indexed(portal);
    const ndcg = await meanNdcg();
    console.log(`${connector}: ${ndcg.toFixed(3)}`);
    expect.soft(ndcg).toBeGreaterThanOrEqual(0.38);
  }
});
