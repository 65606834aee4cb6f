import { message } from '@/lib/base/language';
import { invalid } from '@/lib/base/platform';

/** `filter[field]`, `filter[field][operator]`, or that and then `[]` or a position for one of several values. */
const FILTER_KEY = /^filter\[(?!__proto__\])([^[\]]+)\](?:\[(?!__proto__\])([^[\]]+)\](\[\d*\])?)?$/;

/** Their values are names with commas between them, and a repeat adds to those. */
const NAME_LISTS = ['sort', 'fields', 'include'];

/** What other APIs call our parameters. */
const FOREIGN_PARAMETERS = new Map([
  ['where', 'filter[field][operator]=value'],
  ['filters', 'filter[field][operator]=value'],
  ['page', 'cursor=50'],
  ['offset', 'cursor=50'],
]);

/** Unknown parameters are passed over. With these, a list would look right and hold other items than were asked for. */
function refuseForeign(parameters: URLSearchParams): void {
  for (const [key, value] of parameters) {
    const instead = FOREIGN_PARAMETERS.get(key.replace(/\[.*/, ''));
    const isDefault = ['page=1', 'offset=0'].includes(`${key}=${value}`);
    const isBesideCursor = ['page', 'offset'].includes(key) && parameters.has('cursor');
    if (instead && !isDefault && !isBesideCursor) throw invalid({ [key]: message('foreign_parameter', { instead }) });
  }
}

type Conditions = Map<string, string | string[]>;

function readFilter(parameters: [key: string, value: string][]): object {
  const filter = new Map<string, Conditions>();
  for (const [key, value] of parameters) {
    const [, field, operator = 'eq', position] = FILTER_KEY.exec(key) ?? [];
    if (!field || (position && operator !== 'in')) throw invalid({ [key]: message('malformed_filter') });
    const conditions = filter.get(field) ?? (new Map() as Conditions);
    const earlier = conditions.get(operator);
    if (earlier !== undefined && operator !== 'in') throw invalid({ [key]: message('filter_repeated') });
    const isOneOfSeveral = earlier !== undefined || position !== undefined;
    conditions.set(operator, isOneOfSeveral ? [earlier ?? [], value].flat() : value);
    filter.set(field, conditions);
  }
  return Object.fromEntries([...filter].map(([field, conditions]) => [field, Object.fromEntries(conditions)]));
}

/** A URL's query as the input of an operation that reads one item or a list of them. */
export function readItemQuery(parameters: URLSearchParams, reads: 'item' | 'list'): object {
  const isFilter = ([key]: [string, string]): boolean => key.startsWith('filter[');
  const input: Record<string, unknown> = Object.fromEntries([...parameters].filter((entry) => !isFilter(entry)));
  for (const name of NAME_LISTS) if (parameters.has(name)) input[name] = parameters.getAll(name).join();
  if (reads === 'item') return input;
  refuseForeign(parameters);
  const filters = [...parameters].filter(isFilter);
  return filters.length > 0 ? { ...input, filter: readFilter(filters) } : input;
}
