import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Repository } from '@/lib/features/search/repository';
import { readRule } from '@/lib/features/search/synonyms/solr-format';
import { piecesOf } from '@/lib/features/search/text/highlight';
import { readQuery } from '@/lib/features/search/text/read-query';
import { thesaurusOf } from '@/lib/features/search/text/thesaurus';

/** @param documents by id: `title|text`, or an object with those two and more */
export async function indexOf(connector, documents, locale = 'en_US') {
  const repository = new Repository(connector, `portico-${randomBytes(4).toString('hex')}-1`);
  const write = (given, removed) =>
    repository.write(
      Object.entries(given).map(([id, each]) => {
        const {
          title,
          text = '',
          ...more
        } = typeof each === 'string' ? { title: each.split('|')[0], text: each.split('|')[1] } : each;
        return { id, locale, title, passages: [{ text }], fields: {}, ...more };
      }),
      removed,
    );
  await connector.create(repository.index);
  await write(documents);
  await connector.activate(repository.index);
  const search = (text, { synonyms = [], ...options } = {}) => {
    const asked = { locale, limit: 50, ...options };
    return repository.search(readQuery(text, asked.locale, thesaurusOf(synonyms.map(readRule), asked.locale)), asked);
  };
  const ids = async (...asked) => (await search(...asked)).hits.map(({ id }) => id);
  return { repository, write, search, ids, set: async (...asked) => (await ids(...asked)).sort().join(' ') };
}

const shown = (highlighted) => piecesOf(highlighted).reduce((all, piece, at) => all + (at % 2 ? `[${piece}]` : piece));
const filler = (words) => 'lorem '.repeat(words);

/** What every connector must do. */
export function repositoryContract(connectorOf) {
  const given = async (...content) => indexOf(await connectorOf(), ...content);

  test('documents are added, replaced and removed, and a dropped index is missing', async () => {
    const { repository, write, set } = await given({ a: 'Red fox', b: 'Red hen', c: '' });
    const { connector, index } = repository;
    expect([await set('red'), await connector.count(index)]).toEqual(['a b', 3]);
    await write({ a: 'Grey wolf' }, ['b', 'never there']);
    expect([await set('red fox hen'), await set('wolf'), await connector.count(index)]).toEqual(['', 'a', 2]);
    await connector.drop(index);
    await expect(write({ d: 'Late' })).rejects.toThrow();
    expect(await connector.count(index)).toBeUndefined();
  });

  test.each([
    ['en_US', 'renee', 'Renée'],
    ['en_US', 'RENÉE', 'Renee\u0301'],
    ['en_US', 'runs', 'Running'],
    ['en_US', "toyota's", 'Toyota'],
    ['en_US', 'office', 'Oﬃce'],
    ['en_US', 'lodz', 'Łódź'],
    ['pt_BR', 'acao', 'ação'],
    ['pt_BR', 'acao', 'ações'],
    ['pt_BR', 'ações', 'Acao'],
    ['pt_BR', 'informacoes', 'informação'],
    ['pt_BR', 'ciencia', 'Ciências'],
    ['pt_BR', 'corais', 'coral'],
    ['es_ES', 'canciones', 'canción'],
    ['de_DE', 'strasse', 'Straßen'],
    ['fr_FR', 'ecole', 'l’école'],
    ['ru_RU', 'книга', 'Книги'],
    ['en_US', '北京', '我爱北京天安门'],
    ['zh_CN', '安门', '我爱北京天安门'],
    ['ja_JP', 'ﾀﾜｰ', '東京タワーへ行く'],
    ['ko_KR', '서울', '서울에서 만나요'],
    ['th_TH', 'ไทย', 'ประเทศไทยสวย'],
  ])('in %s, %s finds %s', async (locale, query, text) => {
    expect(await (await given({ a: `One|${text}`, b: 'Two|南京 門 northern' }, locale)).ids(query)).toEqual(['a']);
  });

  test('locales are apart', async () => {
    const { ids } = await given({ en: 'Coral', pt: { title: 'Coral', locale: 'pt_BR' } });
    expect(await Promise.all(['en_US', 'pt_BR', 'fr_FR'].map((locale) => ids('coral', { locale })))).toEqual([
      ['en'],
      ['pt'],
      [],
    ]);
  });

  test('an exact title comes first, then a title with all words, then all words, then some', async () => {
    const { ids } = await given({
      exact: `The coral reef|${filler(400)}`,
      title: `A reef of coral near the old harbour|${filler(200)}`,
      all: `Diving|coral ${filler(300)} reef`,
      some: 'Coral|coral coral coral',
      none: 'The other thing',
    });
    expect(await ids('the coral reef')).toEqual(['exact', 'title', 'all', 'some']);
  });

  test('BM25: a rarer word, more mentions and a shorter text each rank higher', async () => {
    const { ids } = await given({ 1: 'A|rare x', 2: 'B|common common', 3: 'C|common x', 4: `D|common ${filler(30)}` });
    expect(await ids('common rare')).toEqual(['1', '2', '3', '4']);
  });

  test('a boost reorders comparable matches, and lifts no mention above a title', async () => {
    const { ids } = await given({
      plain: 'One|about tides',
      boosted: { title: 'Two', text: 'about tides and more', boost: 1.5 },
      title: `Tides|${filler(500)}`,
    });
    expect(await ids('tides')).toEqual(['title', 'boosted', 'plain']);
  });

  test('a phrase must be there, in order and within one passage, and a minus leaves out', async () => {
    const { set, ids } = await given({
      a: 'One|a bank of England note',
      b: 'Two|England has a bank',
      c: 'Bank of|England',
      d: 'Four|very very good',
    });
    expect([await set('"bank of england"'), await set('“banks of England” good'), await set('"very very"')]).toEqual([
      'a',
      'a',
      'd',
    ]);
    expect([await set('bank -notes'), await set('bank -"bank of"'), await set('well-good')]).toEqual(['b c', 'b', 'd']);
    expect([await ids('-bank'), await ids(''), await set('"england'), await set('of')]).toEqual([
      [],
      [],
      'a b c',
      'a c',
    ]);
  });

  test('with gearbox = shifter, a Toyota shifter ranks above any other make’s', async () => {
    const { ids } = await given({
      toyota: `Parts|Toyota ${filler(100)} shifters`,
      honda: 'Honda gearbox|gearbox shifter gearbox shifter',
      ford: 'Ford shifter',
    });
    const found = await ids('toyota gearboxes', { synonyms: ['gearbox, shifter'] });
    expect([found[0], found.length]).toEqual(['toyota', 3]);
  });

  test('air intake = airbox works both ways, as a phrase, and => only one way', async () => {
    const { set, ids } = await given({
      phrase: 'A|the air intakes',
      word: 'B|an airbox',
      apart: 'C|intake of air',
      air: 'D|air air',
    });
    const synonyms = ['air intake, airbox'];
    const oneWay = ['airbox => air intake'];
    expect([await set('airbox', { synonyms }), await set('"air intake"', { synonyms })]).toEqual([
      'phrase word',
      'phrase word',
    ]);
    const found = await ids('air intake', { synonyms });
    expect([found.length, found.at(-1)]).toEqual([4, 'air']);
    expect([await set('airbox', { synonyms: oneWay }), await set('"air intake"', { synonyms: oneWay })]).toEqual([
      'phrase',
      'phrase',
    ]);
  });

  test('filters, facets, sorting and paging; synonyms never reach a filter', async () => {
    const fields = [
      { kind: 'car', tags: ['x', 'y'], size: 3 },
      { kind: 'auto', tags: ['y'], size: 1.5 },
      { kind: 'car' },
    ];
    const { search, set, ids } = await given(
      Object.fromEntries(fields.map((each, id) => [id, { title: 'Thing', fields: each }])),
    );
    const where = (...filters) => set('thing', { filters, synonyms: ['car, auto'] });
    expect(await where({ field: 'kind', anyOf: ['car'] })).toBe('0 2');
    expect(await where({ field: 'tags', anyOf: ['y', 'z'] }, { field: 'size', min: 1, max: 2 })).toBe('1');
    expect([await where({ field: 'tags', noneOf: ['x'] }), await where({ field: 'kind', anyOf: [] })]).toEqual([
      '1 2',
      '',
    ]);
    const { total, hits, facets } = await search('thing', { facets: ['kind', 'tags', 'unknown'], offset: 1, limit: 1 });
    expect([total, hits.map((hit) => hit.fields)]).toEqual([3, [fields[1]]]);
    expect(
      Object.values(facets)
        .map((values) => values.map(({ value, count }) => value + count).join())
        .sort(),
    ).toEqual(['', 'car2,auto1', 'y2,x1']);
    const sorted = (isDescending) => ids('thing', { sort: { field: 'size', isDescending } });
    expect([await sorted(true), await sorted(false)]).toEqual([
      ['0', '1', '2'],
      ['1', '0', '2'],
    ]);
    expect(await search('thing', { offset: 20_000 })).toMatchObject({ total: 3, hits: [] });
  });

  test('matches are marked in the title and in the best passage', async () => {
    const text = `A reef. ${filler(100)}end. Then <b>corals</b> grew on the Reef ${filler(100)}`;
    const [hit] = (await (await given({ a: { title: 'Coral news', text } })).search('coral reef')).hits;
    expect(shown(hit.title)).toBe('[Coral] news');
    expect(shown(hit.snippet)).toMatch(/^Then <b>\[corals\]<\/b> grew on the \[Reef\] (lorem ){20,35}lorem…$/);
  });

  test('a match at the very end comes with the sentences before it', async () => {
    const text = `${filler(100)}end. It was warm. They lived. coral, climate`;
    const [hit] = (await (await given({ a: { title: 'News', text } })).search('coral')).hits;
    expect(shown(hit.snippet)).toBe('It was warm. They lived. [coral], climate');
  });

  test('suggestions are titles with words that begin as typed', async () => {
    const { repository } = await given(
      { a: 'Organização do evento', b: 'Evento|organização', c: 'Reorganização' },
      'pt_BR',
    );
    const suggest = async (text) => (await repository.suggest(text, { locale: 'pt_BR', limit: 5 })).map(({ id }) => id);
    expect(await Promise.all(['organizac', 'eve ORG', 'evento', 'e'].map(suggest))).toEqual([
      ['a'],
      ['a'],
      ['b', 'a'],
      [],
    ]);
  });

  test('whatever is typed or stored is text', async () => {
    const hostile = [
      "'; DROP TABLE x; --",
      'title:* OR /.*/ AND (',
      '%_\\',
      '\0\ud800',
      '{"match_all":{}}',
      'constructor __proto__',
    ];
    const { search, ids, write, repository } = await given({ plain: 'Plain', long: `Long|${'x'.repeat(700_000)}` });
    for (const text of hostile) expect(await ids(text), text).toEqual([]);
    const anyText = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: 'grapheme' }),
      fc.constantFrom(...hostile),
    );
    await fc.assert(
      fc.asyncProperty(anyText, async (text) => {
        expect((await write({ own: { title: text, text: `marker ${text}` } })).refusals).toEqual({});
        await repository.suggest(text, { locale: 'en_US', limit: 5 });
        expect((await search(text)).total).toBeLessThan(3);
        expect(await ids('marker')).toEqual(['own']);
      }),
      { numRuns: 30, seed: 1 },
    );
  });
}
