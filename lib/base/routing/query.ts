// The query parameters that change a page, and so get cache entries of their own.
import routes from './routes.json';

export const ITEM_PARAMETER = 'lumItemId';
/** Holds the token of a submitted form's outcome. Such a page is one visitor's own. */
export const FORM_PARAMETER = routes.formParameter;
/** Holds the token of a preview link. Such a page is never cached. */
export const PREVIEW_PARAMETER = routes.previewParameter;
/** Lists, joined by dots, the other parameters that change the page. The middleware has no database to ask. */
export const MARKER = routes.marker;

/** Names the list that the page number is for, by the id of its interface instance. */
const LIST_PARAMETER = 'lumII';

/** They change the page without being listed in the marker. */
const FIXED_PARAMETERS = [routes.pageParameter, LIST_PARAMETER, FORM_PARAMETER, PREVIEW_PARAMETER, MARKER];

export const isFixedParameter = (name: string): boolean => FIXED_PARAMETERS.includes(name);

const PAGE_NUMBER = /^\d{1,7}$/;
const ID = /^[0-9A-F]{32}$/;
const TOKEN = /^[\w-]{1,64}$/;

function compareNames([a]: [string, string], [b]: [string, string]): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** The parameters that change a page, in one order. All others are dropped, so they never split the cache. */
export function recognisedQuery(query: URLSearchParams): string {
  const recognised = new URLSearchParams();

  const page = query.get(routes.pageParameter) ?? '';
  if (PAGE_NUMBER.test(page) && Number(page) > 1) {
    recognised.set(routes.pageParameter, String(Number(page)));
    const list = query.get(LIST_PARAMETER);
    if (list && ID.test(list)) recognised.set(LIST_PARAMETER, list);
  }
  const form = query.get(FORM_PARAMETER);
  if (form && TOKEN.test(form)) recognised.set(FORM_PARAMETER, form);
  const preview = query.get(PREVIEW_PARAMETER);
  if (preview) recognised.set(PREVIEW_PARAMETER, TOKEN.test(preview) ? preview : '-');

  const marked = `.${query.get(MARKER) ?? ''}.`;
  for (const [name, value] of [...query].sort(compareNames)) {
    if (!name || !value || FIXED_PARAMETERS.includes(name)) continue;
    if (marked.includes(`.${name}.`)) recognised.append(name, value.replaceAll('\0', '\uFFFD'));
  }
  return recognised.toString();
}

/** A query whose marker lists exactly those of its parameters that are declared. */
export function withMarker(query: string, declared: Set<string>): string {
  const names = new Set(new URLSearchParams(query).keys());
  const marker = [...names].filter((name) => declared.has(name)).join('.');
  const pairs = query.split('&').filter((pair) => !pair.startsWith(`${MARKER}=`));
  if (marker) pairs.push(`${MARKER}=${marker}`);
  return pairs.join('&');
}

/** The query of a link to a page, with the marker that its parameters need. */
export function toQuery(parameters: URLSearchParams): string {
  const marked = [...new Set(parameters.keys())].filter((name) => !FIXED_PARAMETERS.includes(name));
  const withMarked = new URLSearchParams([...parameters]);
  if (marked.length > 0) withMarked.append(MARKER, marked.join('.'));
  const query = withMarked.toString();
  return query && `?${query}`;
}

/** A query with one more parameter that changes the page, and the marker that it needs. */
export function withParameter(query: string, name: string, value: string): string {
  const parameters = new URLSearchParams(query);
  const marked = new Set([...(parameters.get(MARKER)?.split('.') ?? []), name]);
  parameters.set(name, value);
  parameters.set(MARKER, [...marked].join('.'));
  return `?${parameters.toString()}`;
}

/** A recognised query as a segment of the internal route. next.config.js writes the segment for none. */
export function toVariant(query: string): string {
  return `q${btoa(query).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

export function fromVariant(variant: string): string {
  return atob(variant.slice(1).replaceAll('-', '+').replaceAll('_', '/'));
}

/** Adds the visitor's query to the target of a redirect, before any fragment. The target's own parameters win. */
export function withQuery(target: string, query: string): string {
  const [, path = '', targetQuery = '', fragment = ''] = /^([^?#]*)\??([^#]*)(.*)$/s.exec(target) ?? [];
  const nameOf = (pair: string): string | undefined => pair.split('=')[0];
  const targetPairs = targetQuery.split('&').filter(Boolean);
  const skippedNames = new Set(['', '_rsc', ...targetPairs.map(nameOf)]);
  const visitorPairs = query.replace(/^\?/, '').split('&');
  const pairs = [...targetPairs, ...visitorPairs.filter((pair) => !skippedNames.has(nameOf(pair)))];
  return `${path}${pairs.length > 0 ? `?${pairs.join('&')}` : ''}${fragment}`;
}

/** What stands before and after the first `?`. */
export function splitUrl(url: string): { path: string; query: string } {
  const queryStart = url.indexOf('?');
  if (queryStart < 0) return { path: url, query: '' };
  return { path: url.slice(0, queryStart), query: url.slice(queryStart + 1) };
}
