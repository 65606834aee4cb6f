import { fieldWithRole, type ServiceDefinition, type SourceDefinition } from '@/lib/definitions/catalog';
import { type FieldRole, type Fields, fieldValue, textOfValue } from '@/lib/definitions/fields';

/** One version of a content item in one locale, with the item's pointers. */
export interface Item {
  id: string;
  locale: string;
  serviceInstanceId: string;
  sourceId: string;
  version: number;
  latestVersion: number;
  publishedVersion: number | null;
  scheduledVersion: number | null;
  /** Whether the published version, whichever that is, is within its dates. */
  isLive: boolean;
  fields: Fields;
  slug: string | null;
  publishStartDate: Date | null;
  publishEndDate: Date | null;
  savedAt: Date;
  savedBy: string | null;
  workflowState: string;
  isArchived: boolean;
  /** The name of the transition that made this version, and what was said with it. */
  transition: string | null;
  comment: string | null;
}

export const ITEM_STATES = ['draft', 'scheduled', 'published', 'expired', 'inRevision'] as const;

export function stateOf(item: Item, now = new Date()): (typeof ITEM_STATES)[number] {
  if (item.publishedVersion === null) return 'draft';
  if (item.scheduledVersion === item.version) return 'scheduled';
  if (item.publishedVersion !== item.version) return 'inRevision';
  if (item.publishStartDate && item.publishStartDate > now) return 'scheduled';
  return item.publishEndDate && item.publishEndDate <= now ? 'expired' : 'published';
}

/** Names an item's type for programs: its service's id and, unless it is the first that holds items, its source's. */
export function contentTypeOf({ id, sources }: ServiceDefinition, sourceId: string): string {
  const first = sources.find(({ storage }) => storage === 'portal');
  return first?.id === sourceId ? id : `${id}/${sourceId}`;
}

/** If so, a change to the item as a whole takes the permission to publish. */
export function isAnyPublished(translations: Item[]): boolean {
  return translations.some(({ publishedVersion }) => publishedVersion !== null);
}

/** The plain text of the field that has a role; empty if there is none. */
export function textOfRole(item: Item, source: SourceDefinition, role: FieldRole): string {
  const field = fieldWithRole(source, role);
  return field ? textOfValue(field, fieldValue(item.fields, field.id)) : '';
}

const SUMMARY_LENGTH = 200;

/** The introduction or, without one, the beginning of the body. */
export function summaryOf(item: Item, source: SourceDefinition): string {
  const introduction = textOfRole(item, source, 'isIntroduction');
  if (introduction) return introduction.replace(/\s+/g, ' ');
  const body = textOfRole(item, source, 'isDetail').replace(/\s+/g, ' ');
  if (body.length <= SUMMARY_LENGTH) return body;
  // Drops a word, or a surrogate pair, that the cut has split.
  const beginning = body.slice(0, SUMMARY_LENGTH).replace(/ \S{0,30}$|[\uD800-\uDBFF]$/, '');
  return `${beginning}…`;
}
