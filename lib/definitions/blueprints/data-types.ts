// What the builders need to know of each type of field. The types themselves need Node, and the browser reads this.
import type { BlueprintField } from './blueprint';

export interface DataTypeTraits {
  /** How a list is filtered by it: by words in it, by one value, or between two. */
  filter?: 'words' | 'value' | 'range';
  isOrdered?: boolean;
  /** The role that it can play in an item. */
  role?: 'title' | 'summary' | 'picture' | 'body';
  /** Visitors can be asked for it in a form. */
  isAsked?: boolean;
  /** It can have options. */
  isChosen?: boolean;
  isNumeric?: boolean;
  /** Its `pattern` is a format, and no regular expression. */
  isFormatted?: boolean;
  holdsFiles?: boolean;
  namesItem?: boolean;
  memberCount?: 'one' | 'some';
  /** It cannot be inside a list or a group. */
  standsAlone?: boolean;
}

const TEMPORAL: DataTypeTraits = { filter: 'range', isOrdered: true, isAsked: true, isFormatted: true };
const NUMERIC: DataTypeTraits = { ...TEMPORAL, isNumeric: true };

export const DATA_TYPE_TRAITS: Record<string, DataTypeTraits> = {
  string: { filter: 'words', isOrdered: true, role: 'title', isAsked: true, isChosen: true },
  text: { filter: 'words', role: 'summary', isAsked: true },
  html: { role: 'body' },
  blocks: { role: 'body', standsAlone: true },
  email: { filter: 'words', isOrdered: true, isAsked: true },
  url: { isAsked: true },
  colour: { isAsked: true },
  integer: NUMERIC,
  long: NUMERIC,
  number: NUMERIC,
  double: NUMERIC,
  boolean: { filter: 'value', isOrdered: true, isAsked: true },
  date: TEMPORAL,
  time: TEMPORAL,
  dateTime: TEMPORAL,
  media: { role: 'picture', holdsFiles: true },
  image: { role: 'picture', holdsFiles: true },
  document: { holdsFiles: true },
  file: { holdsFiles: true, isAsked: true },
  files: { holdsFiles: true, isAsked: true },
  guid: {},
  lumisPage: {},
  lumisChannel: {},
  lumisPrincipal: {},
  reference: { filter: 'value', namesItem: true, isAsked: true },
  list: { memberCount: 'one', isAsked: true },
  group: { memberCount: 'some', isAsked: true },
};

export const traitsOf = ({ dataType }: BlueprintField): DataTypeTraits => DATA_TYPE_TRAITS[dataType] ?? {};

/** The one field inside a list. */
export const entryOf = (field: BlueprintField): BlueprintField | undefined =>
  traitsOf(field).memberCount === 'one' ? field.members?.[0] : undefined;

/** Undefined for a field that cannot be a filter. A list matches if one of its entries does. */
export function filterOf(field: BlueprintField): DataTypeTraits['filter'] {
  const entry = entryOf(field);
  if (entry) return filterOf(entry) === 'value' && !entryOf(entry) ? 'value' : undefined;
  return field.options?.length ? 'value' : traitsOf(field).filter;
}

/** It has paragraphs. */
export const isLong = (field: BlueprintField): boolean => ['summary', 'body'].includes(traitsOf(field).role ?? '');
