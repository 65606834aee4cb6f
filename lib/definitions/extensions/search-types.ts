/** What can be filtered, counted and sorted by. Names are letters and digits. */
export type SearchFields = Record<string, string | string[] | number>;

export interface SearchDocument {
  id: string;
  locale: string;
  title: string;
  /** Plain text. A passage's words count `weight` times, from 1 to 5; the title's count twice. */
  passages: { text: string; weight?: number }[];
  fields: SearchFields;
  /** Multiplies its score. */
  boost?: number;
}

/** What a persister may change of the document that Portico makes of an item. */
export interface ItemDocument extends Pick<SearchDocument, 'title' | 'passages'> {
  /** Visitors can narrow their results to one. */
  topics: string[];
}

/** Named by a source's `<bigData scriptPath="…"/>`. */
export interface BigDataPersister {
  /** Returns the document to index, or nothing to leave the item out. */
  persist(
    document: ItemDocument,
    item: { id: string; locale: string; fields: Record<string, string | number | boolean | null> },
  ): ItemDocument | undefined | Promise<ItemDocument | undefined>;
}

/** A term is a stem in lower case, without accents or spaces. */
export interface AnalysedDocument extends Pick<SearchDocument, 'id' | 'locale' | 'title' | 'fields'> {
  /** Only stored, for snippets. */
  text: string;
  titleTerms: string[];
  /** Like terms, but not stemmed. */
  titleWords: string[];
  /** All that is ranked, the title too, each run as often as it counts. No phrase crosses from one to the next. */
  runs: string[][];
  boost: number;
}

export type SearchFilter =
  | { field: string; anyOf: string[] }
  | { field: string; noneOf: string[] }
  | { field: string; min: number; max: number };

/** One thing that was asked for. It scores as the best of its wordings, each of which is a term or a phrase. */
export interface SearchClause {
  wordings: { terms: string[]; weight: number }[];
  isRequired: boolean;
}

export interface SearchOptions {
  locale: string;
  filters?: SearchFilter[];
  /** The fields whose 20 commonest values are counted. */
  facets?: string[];
  /** By a number; otherwise by rank. Ties go to the greater id. */
  sort?: { field: string; isDescending: boolean };
  offset?: number;
  limit: number;
}

/**
 * A document matches if it has each required clause, or else any clause; without clauses, all match. Its rank is the sum
 * of its clauses' BM25 times its boost, and times a million for each of these: it has all clauses, its title has them
 * all, its title is `exactTitle`.
 */
export interface AnalysedQuery extends SearchOptions {
  clauses: SearchClause[];
  excluded: string[][];
  exactTitle: string[];
  /** Each must begin one of its `titleWords`. */
  titlePrefixes: string[];
}

export interface Found<Hit = Pick<AnalysedDocument, 'id' | 'title' | 'text' | 'fields'>> {
  total: number;
  hits: Hit[];
  facets: Record<string, { value: string; count: number }[]>;
}

/** A search engine. Named by PORTICO_SEARCH_CONNECTOR. Whatever throws is tried again later. */
export interface SearchConnector {
  create(index: string): Promise<void>;
  /** Undefined if there is no such index, which Portico then builds again. */
  count(index: string): Promise<number | undefined>;
  /** Adds or replaces documents and removes others, all of it searchable on return. Returns why any was refused, by id. */
  write(index: string, documents: AnalysedDocument[], removedIds: string[]): Promise<Record<string, string>>;
  /** The index is complete, and takes the place of the one that was searched until now. */
  activate(index: string): Promise<void>;
  drop(index: string): Promise<void>;
  search(index: string, query: AnalysedQuery): Promise<Found>;
}

export interface PopularitySettings {
  maxContents: number;
  visitorWindowHours: number;
  /** Null for half of all the visitors in the window. */
  visitorLimit: number | null;
  ageLimitHours: number;
}

export interface PopularDocument {
  /** An item's, or the one that an extension gave its document. */
  id: string;
  serviceInstanceId: string;
  isItem: boolean;
}

/** The data folder's `config/search/popularity.js`. */
export interface DocumentPopularityProvider {
  /** From 1 to 25, by the id of an item. All others get 1. `standard` works out Portico's own. */
  getDocumentPopularities(context: {
    settings: PopularitySettings;
    standard(): Promise<Record<string, number>>;
  }): Record<string, number> | Promise<Record<string, number>>;
  /** Is asked as a document is indexed, unless its popularity was set. Returning nothing keeps the nightly run's. */
  getDocumentPopularity?(document: PopularDocument, nightly: number): number | undefined | Promise<number | undefined>;
}
