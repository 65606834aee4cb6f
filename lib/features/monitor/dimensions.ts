import { CONTENT_VIEW, DOWNLOAD, PAGE_VIEW, SEARCH, textOf, type Values } from './fields';

/** An index entry must stay small. */
export const MAX_VALUE_LENGTH = 500;

type ValueReader = (values: Values) => string;

function textField(fieldId: string): ValueReader {
  return (values) => textOf(values, fieldId);
}

function idField(fieldId: string): ValueReader {
  return (values) => textOf(values, fieldId).toUpperCase();
}

/** A website's id and a path that it answers. A page of another site is known by its address. */
function pageOf(values: Values): string {
  const id = textOf(values, 'lum_webresource.rendered.id');
  if (id) return `${textOf(values, 'lum_website.id')}${textOf(values, 'lum_webresource.rendered.path')}`;
  const url = URL.parse(textOf(values, 'lum_client.url'));
  return url && !values['lum_webresource.rendered.path'] ? `//${url.host}${url.pathname}` : '';
}

const queryOf = (values: Values): string =>
  textOf(values, 'lum_search.query').replace(/\s+/g, ' ').trim().toLowerCase();

/** A locale, a space and the query: a synonym for it needs both. */
function failedQueryOf(values: Values): string {
  if (values['lum_search.results'] !== 0) return '';
  const query = queryOf(values);
  const locale = textOf(values, 'lum_webresource.rendered.locale').replaceAll(' ', '');
  return query ? `${locale} ${query}` : '';
}

/** What is totalled for each day as occurrences are stored, so that a report need not read them. */
export const DIMENSIONS = {
  pages: { eventId: PAGE_VIEW, valueOf: pageOf },
  content: { eventId: CONTENT_VIEW, valueOf: idField('lum_object.id') },
  sources: { eventId: PAGE_VIEW, valueOf: textField('lum_client.origin.source') },
  campaigns: { eventId: PAGE_VIEW, valueOf: textField('lum_client.origin.campaign.name') },
  devices: { eventId: PAGE_VIEW, valueOf: textField('lum_client.device.type') },
  countries: { eventId: PAGE_VIEW, valueOf: textField('lum_client.geoLocation.countryCode') },
  downloads: { eventId: DOWNLOAD, valueOf: idField('lum_file.id') },
  searches: { eventId: SEARCH, valueOf: queryOf },
  failedSearches: { eventId: SEARCH, valueOf: failedQueryOf },
};

export type Dimension = keyof typeof DIMENSIONS;

/** These tell where a visit came from, so they count visits and not views. */
export const VISIT_DIMENSIONS: Dimension[] = ['sources', 'campaigns'];

/** By dimension. The empty one counts the occurrence itself. */
export function countedValues(eventId: string, values: Values): Record<string, string> {
  const counted: Record<string, string> = { '': '' };
  for (const [name, dimension] of Object.entries(DIMENSIONS)) {
    if (dimension.eventId !== eventId) continue;
    const value = dimension.valueOf(values);
    if (value) counted[name] = value.slice(0, MAX_VALUE_LENGTH).toWellFormed();
  }
  return counted;
}
