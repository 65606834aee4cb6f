type DocumentValue = string | number | boolean;

/** Something that a service instance adds to the site's search. All its texts are plain text. */
export interface ServiceDocument {
  /** Of your own choosing. The same id in another locale is its translation. */
  id: string;
  /** By default, the context's. */
  locale?: string;
  title: string;
  /** What a result shows, unless the words that were typed are in the text. */
  summary?: string;
  text?: string;
  /** A path, or an `http:`, `https:`, `mailto:` or `tel:` address. */
  url: string;
  /** A day or an instant. It is shown, ordered and counted by it. */
  date?: string | Date;
  topics?: string[];
  /** For the filters of `find`. They are not searched, and visitors never get them. */
  fields?: Record<string, DocumentValue | DocumentValue[]>;
  /** The ids of the groups and users who alone find it, besides the instance's editors. Empty leaves only those. */
  audience?: string[];
  /** When it is no longer found. */
  until?: string | Date;
}

export interface StoredDocument extends Required<Omit<ServiceDocument, 'date' | 'until'>> {
  date: string | null;
  until: string | null;
  /** From 1 to 25. */
  popularity: number;
}

export interface DocumentQuery {
  /** As a visitor would type it. Without it, all documents match. */
  q?: string;
  locale?: string;
  /** Each of these `fields` must have the value, or one of the values. Undefined matches no document. */
  filter?: Record<string, DocumentValue | DocumentValue[] | undefined>;
  topic?: string;
  sort?: 'relevance' | 'newest';
  offset?: number;
  /** 10 by default, and 1,000 at most. */
  limit?: number;
}

export interface SearchResult {
  id: string;
  title: string;
  url: string | null;
  snippet: string;
  /** Where the matches begin and end. */
  highlights: Record<'title' | 'snippet', [start: number, end: number][]>;
  date: string | null;
}

export interface FoundDocuments {
  total: number;
  items: (SearchResult & Pick<StoredDocument, 'fields'>)[];
  facets: Record<'topic' | 'year', { value: string; count: number }[]>;
}

/** The service instance's own documents. Reading gives only those that the viewer may find. */
export interface SearchAccess {
  /** Adds them, or replaces those with the same id and locale. */
  put(documents: ServiceDocument | ServiceDocument[]): Promise<void>;
  /** In all locales, unless one is named. */
  delete(ids: string | string[], options?: { locale?: string }): Promise<void>;
  /** Deletes all others. */
  keepOnly(ids: string[]): Promise<void>;
  get(id: string, options?: { locale?: string }): Promise<StoredDocument | undefined>;
  find(query?: DocumentQuery): Promise<FoundDocuments>;
  /** From 1 to 25, in all locales. It stays until it is set again, and null takes it back. */
  setPopularity(id: string, popularity: number | null): Promise<void>;
  /** Searches the whole website, as the viewer could. */
  site(query: Omit<DocumentQuery, 'filter'> & { q: string }): Promise<{ total: number; items: SearchResult[] }>;
}
