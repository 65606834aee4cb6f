import { languageTag } from '@/lib/base/language';
import { recordLifetime } from '@/lib/base/platform';
import { SUGGESTIONS_PATH, toQuery } from '@/lib/base/routing';
import { type Answer, FACETS, resourceOfPage, showsResults } from '@/lib/features/search';
import { can } from '@/lib/model/access';
import { interfaceOf, linksTo } from '@/lib/model/urls';
import { keyOf, type PageRequest } from '../request';
import type { SearchResultsView } from '../search-views';
import { Control } from './control';

const SHOWN_CHOICES = 8;
const NO_RESULTS_PAGE_SECONDS = 60;

/** `lum_searchBox`. It leads to the page that holds its instance's results, and shows nothing without one. */
export class SearchBox extends Control {
  override async setRenderData(): Promise<void> {
    const { context } = this;
    const { request } = context;
    const { page, locale } = request;
    const isOnResults = showsResults(request.definition);
    const action = isOnResults ? request.path : page && (await this.resultsPath(page));
    if (!page || !action) return;
    this.view = {
      kind: 'searchBox',
      htmlId: `lum-${keyOf(request)}-${context.controls.indexOf(this)}`,
      action,
      suggestionsUrl: `${SUGGESTIONS_PATH}?${new URLSearchParams({ websiteId: page.website.id, locale }).toString()}`,
      value: isOnResults ? (request.parameters.get('q') ?? '') : '',
      label: this.text || context.localize('STR_SEARCH'),
    };
  }

  private async resultsPath(page: PageRequest): Promise<string | undefined> {
    const { structure, catalog, instance, locale } = this.context.request;
    const resultsPage = structure.rows.interfaceInstances
      .filter(
        (placed) => placed.serviceInstanceId === instance.id && showsResults(interfaceOf(structure, catalog, placed)),
      )
      .map(({ pageId }) => structure.page(pageId))
      .find(({ id, isTemplate, isPublished }) => !isTemplate && isPublished && can(page, 'VIEW', id));
    if (!resultsPage) {
      // No tag names a page that is yet to be made, so this one is cached only briefly.
      recordLifetime(NO_RESULTS_PAGE_SECONDS);
      return undefined;
    }
    // That page has a box of its own.
    if (resultsPage === page.destination?.page) return undefined;
    const id = resourceOfPage(structure, catalog, resultsPage);
    const links = await linksTo(page, [id], locale);
    return links.get(id);
  }
}

function summaryKey(total: number | undefined): string {
  if (total === undefined) return 'STR_SEARCH_AWAY';
  if (total === 0) return 'STR_NO_RESULTS';
  return total === 1 ? 'STR_ONE_RESULT' : 'STR_RESULTS';
}

/** `lum_searchResults`, for a source of the type `search`. */
export class SearchResults extends Control {
  override async setRenderData(): Promise<void> {
    const { context } = this;
    const { rows = [], searched } = (await this.source?.load()) ?? {};
    if (!searched?.q) return;
    const { q, answer } = searched;
    const { parameters, pageNumber } = context.request;
    const isNarrowed = FACETS.some((facet) => parameters.get(facet));
    const total = answer?.total;
    const key = summaryKey(total);
    const suggestion = answer?.didYouMean;
    this.view = {
      kind: 'searchResults',
      query: q,
      total,
      isNewSearch: pageNumber === 1 && !isNarrowed && !parameters.has('sort'),
      summary: context
        .localize(key)
        .replace(/\{[01]\}/g, (slot) => (slot === '{0}' ? q : this.formatCount(total ?? 0))),
      advice: total === 0 && !suggestion ? context.localize('STR_SEARCH_ADVICE') : undefined,
      didYouMean: suggestion
        ? { label: context.localize('STR_DID_YOU_MEAN'), text: suggestion, href: this.hrefWith('q', suggestion) }
        : undefined,
      results: (answer?.results ?? []).map(({ title, snippet, highlights, section }, index) => ({
        id: rows[index]?.id ?? '',
        href: rows[index]?.href,
        published: rows[index]?.published,
        section,
        title: { text: title, marks: highlights.title },
        snippet: { text: snippet, marks: highlights.snippet },
      })),
      facets: answer ? this.facets(answer) : [],
      facetsLabel: context.localize('STR_NARROW'),
    };
  }

  private formatCount(number: number): string {
    return number.toLocaleString(languageTag(this.context.locale));
  }

  /** The first page of the same search, with one parameter changed or, without a value, left out. */
  private hrefWith(name: string, value?: string): string {
    const { parameters, path } = this.context.request;
    const otherParameters = [...parameters].filter(
      ([other]) => other !== name && ['q', 'sort', ...FACETS].includes(other),
    );
    return path + toQuery(new URLSearchParams(value ? [...otherParameters, [name, value]] : otherParameters));
  }

  /** Only those that leave a choice, or hold one. */
  private facets({ facets, total }: Answer): SearchResultsView['facets'] {
    const { context } = this;
    const sort = context.parameters.get('sort') === 'newest' ? 'newest' : undefined;
    const orders = [undefined, 'newest'].map((value) => ({
      text: context.localize(value ? 'STR_NEWEST' : 'STR_RELEVANCE'),
      href: this.hrefWith('sort', value),
      isChosen: value === sort,
    }));
    const offered = FACETS.flatMap((id) => {
      const values = facets?.[id] ?? [];
      const chosen = context.parameters.get(id);
      if (!chosen && values.every(({ count }) => count === total)) return [];
      const choices = values
        .filter(({ value }) => !chosen || value === chosen)
        .slice(0, SHOWN_CHOICES)
        .map(({ value, name, count }) => ({
          text: name,
          href: this.hrefWith(id, value),
          count: this.formatCount(count),
          isChosen: value === chosen,
        }));
      const all = chosen ? [{ text: context.localize('STR_ALL'), href: this.hrefWith(id), isChosen: false }] : [];
      return { id, name: context.localize(`STR_FACET_${id.toUpperCase()}`), choices: [...all, ...choices] };
    });
    return total > 1 ? [...offered, { id: 'sort', name: context.localize('STR_ORDER'), choices: orders }] : offered;
  }
}
