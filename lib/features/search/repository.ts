// Documents and queries as text. What a connector gets has been through the analyser.
import { mapYielding } from '@/lib/base/platform';
import type {
  AnalysedDocument,
  Found,
  SearchConnector,
  SearchDocument,
  SearchOptions,
} from '@/lib/definitions/extensions';
import { termsOf, tokensIn } from './text/analyse';
import { highlight, type Highlighted, snippetOf } from './text/highlight';
import type { ReadQuery } from './text/read-query';

/** Of one document. What follows is not searched. */
const MAX_TEXT_LENGTH = 500_000;
const MAX_TITLE_LENGTH = 1000;
const TITLE_WEIGHT = 2;
const MAX_WEIGHT = 5;
const MAX_PREFIXES = 10;

/** Elasticsearch's own limit. */
export const MAX_RESULTS = 10_000;

/** The `until` of a document without an end. */
export const FOR_EVER = Number.MAX_SAFE_INTEGER;

export interface Hit extends Pick<SearchDocument, 'id' | 'fields'> {
  title: Highlighted;
  snippet: Highlighted;
}

const clean = (text: string, length: number): string =>
  text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, length)
    .toWellFormed();

const distinctWords = (text: string, locale: string): string[] => [
  ...new Set(Array.from(tokensIn(text, locale), ({ word }) => word)),
];

/** A dot separates a passage that ends without punctuation from the next. */
function joinPassages(texts: string[]): string {
  const separated = texts.map((text, index) => {
    const isLast = index === texts.length - 1;
    return isLast || /[.!?。…]$/.test(text) ? text : `${text} ·`;
  });
  return separated.join(' ');
}

/** @param words collects the words as they were written, for spelling */
function analyse({ id, locale, fields, boost = 1, ...document }: SearchDocument, words: Set<string>): AnalysedDocument {
  const termsIn = (text: string): string[] =>
    Array.from(tokensIn(text, locale), ({ word, term }) => {
      words.add(word);
      return term;
    });
  const title = clean(document.title, MAX_TITLE_LENGTH);
  const titleTerms = termsIn(title);
  // A text gets its weight by being repeated.
  const runs = Array<string[]>(TITLE_WEIGHT).fill(titleTerms);
  const texts: string[] = [];
  let remainingLength = MAX_TEXT_LENGTH;
  for (const { text: rawText, weight = 1 } of document.passages) {
    const text = clean(rawText, remainingLength);
    if (!text) continue;
    remainingLength -= text.length;
    texts.push(text);
    const repeats = Math.min(Math.max(Math.round(weight), 1), MAX_WEIGHT);
    runs.push(...Array<string[]>(repeats).fill(termsIn(text)));
  }
  return {
    id,
    locale,
    title,
    text: joinPassages(texts),
    titleTerms,
    titleWords: distinctWords(title, locale),
    runs: runs.filter((run) => run.length > 0),
    fields,
    boost,
  };
}

/** One index of one connector. */
export class Repository {
  constructor(
    readonly connector: SearchConnector,
    readonly index: string,
  ) {}

  /** Returns why any document was refused, by its id, and the words of each locale. */
  async write(
    documents: SearchDocument[],
    removedIds: string[] = [],
  ): Promise<{ refusals: Record<string, string>; words: Map<string, Set<string>> }> {
    const words = new Map(documents.map(({ locale }) => [locale, new Set<string>()]));
    const analysed = await mapYielding(documents, (document) =>
      analyse(document, words.get(document.locale) ?? new Set()),
    );
    return { refusals: await this.connector.write(this.index, analysed, removedIds), words };
  }

  /** A query without a word finds nothing. */
  async search(query: Omit<ReadQuery, 'plainWords'>, options: SearchOptions): Promise<Found<Hit>> {
    return query.clauses.length > 0 ? this.list(query, options) : { total: 0, hits: [], facets: {} };
  }

  /** A query without a word finds all that the filters leave. */
  async list(query: Omit<ReadQuery, 'plainWords'>, options: SearchOptions): Promise<Found<Hit>> {
    const { clauses, excluded, exactTitle } = query;
    const offset = Math.min(options.offset ?? 0, MAX_RESULTS);
    const window = { offset, limit: Math.min(options.limit, MAX_RESULTS - offset) };
    const request = { ...options, ...window, clauses, excluded, exactTitle, titlePrefixes: [] };
    const found = await this.connector.search(this.index, request);
    const wordings = clauses.flatMap((clause) => clause.wordings.map(({ terms }) => terms));
    const hits = await mapYielding(found.hits, ({ id, fields, title, text }) => ({
      id,
      fields,
      title: highlight(title, options.locale, wordings),
      snippet: snippetOf(text, options.locale, wordings),
    }));
    return { ...found, hits };
  }

  /** The documents whose titles have a word that begins with each of those typed. */
  async suggest(text: string, options: SearchOptions): Promise<Found['hits']> {
    const titlePrefixes = distinctWords(text, options.locale).slice(0, MAX_PREFIXES);
    // A single letter matches too many titles to help, but a single ideograph is a word.
    if (!/..|\p{sc=Han}/u.test(titlePrefixes.join(''))) return [];
    const exactTitle = termsOf(text, options.locale);
    const query = { ...options, clauses: [], excluded: [], exactTitle, titlePrefixes };
    return (await this.connector.search(this.index, query)).hits;
  }
}
