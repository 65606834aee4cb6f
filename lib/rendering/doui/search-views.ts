import type { Highlighted } from '@/lib/features/search';

export interface SearchBoxView {
  kind: 'searchBox';
  htmlId: string;
  /** The page that shows the results. */
  action: string;
  /** Answers as `GET /search/suggestions` does, once `&q=` and the text are added. */
  suggestionsUrl: string;
  value: string;
  label: string;
}

export interface SearchChoice {
  text: string;
  href: string;
  count?: string;
  isChosen: boolean;
}

export interface SearchResultsView {
  kind: 'searchResults';
  query: string;
  /** Absent while search is not available. */
  total?: number;
  /** It is the first page, and nothing is narrowed. */
  isNewSearch: boolean;
  summary: string;
  advice?: string;
  didYouMean?: { label: string; text: string; href: string };
  results: {
    id: string;
    href?: string;
    title: Highlighted;
    snippet: Highlighted;
    section: string;
    published?: { iso: string; text: string };
  }[];
  facets: { id: string; name: string; choices: SearchChoice[] }[];
  facetsLabel: string;
}
