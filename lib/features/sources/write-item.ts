import { plainText } from '@/lib/base/language';
import { conflict, type Context, invalid, problemOf, safeParse } from '@/lib/base/platform';
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import {
  collectionForSave,
  type Edit,
  findItems,
  type Item,
  LATEST,
  openCollection,
  saveItem,
} from '@/lib/model/content';
import { slugSchema } from '@/lib/model/structure';
import { rowsLocale } from './portal-table';
import type { SourceContext } from './types';

/** What the person asked for. Without a transition, the item is published if they may publish. */
export interface Intent {
  /** The id of a transition, or null for a draft. */
  transition?: string | null;
  comment?: string;
}

export interface Target {
  id: string;
  /** The one that the form was filled from. */
  version?: number;
  /** The translation that a new one begins as. */
  original?: Item;
}

/** The implicit fields that a form can set. */
export const WRITABLE_META_DATA = [
  'slug',
  'publishStartDate',
  'publishEndDate',
  'publishToPrincipals',
  'publishToServiceInstances',
  'isPublished',
];

/** Another translation of an item, to translate from: the default locale's, if it has one. */
export async function originalOf(
  context: SourceContext,
  source: SourceDefinition,
  id: string,
): Promise<Item | undefined> {
  if (source.storage !== 'portal' || !source.isContent) return undefined;
  const { db, view, serviceInstanceId, locale, defaultLocale } = context;
  const translations = await findItems(db, { view, ids: [id], serviceInstanceId, sourceId: source.id });
  const others = translations.filter((item) => item.locale !== locale);
  return others.find((item) => item.locale === defaultLocale) ?? others[0];
}

function slugOf(value: unknown): string | null | undefined {
  if (typeof value !== 'string') return undefined;
  if (!value) return null;
  const { data, error } = safeParse(slugSchema, value);
  if (error) throw invalid({ slug: problemOf(error.issues[0]) });
  return data;
}

/** Null clears a date, and undefined leaves it. */
function dateOf(value: unknown): Date | null | undefined {
  if (typeof value !== 'string') return undefined;
  return value ? new Date(value) : null;
}

function idsOf(value: unknown): string[] | undefined {
  return typeof value === 'string' ? value.split(',').filter(Boolean) : undefined;
}

/** Stores a form's values as the next version of an item that the portal keeps. */
export async function writeItem(
  operation: Context,
  context: SourceContext,
  source: SourceDefinition,
  values: Record<string, unknown>,
  { id, version, original, transition, comment }: Intent & Partial<Target>,
): Promise<{ item: Item; awaitsPublisher: boolean }> {
  // A service may have a field of its own by one of the implicit names.
  const isMeta = ([name]: [string, unknown]): boolean =>
    source.allFields.some((field) => field.id === name && field.origin === 'implicit');
  const meta = Object.fromEntries(Object.entries(values).filter(isMeta));
  const fields = Object.fromEntries(Object.entries(values).filter((entry) => !isMeta(entry)));
  const locale = rowsLocale(context, source);
  const [latest] = id ? await findItems(operation.db, { view: LATEST, ids: [id], locale }) : [];
  if (latest && version !== undefined && latest.version !== version) {
    throw conflict(plainText(context.localize('STR_CHANGED_MEANWHILE')));
  }

  const opened = await openCollection(operation, context.serviceInstanceId, source.id);
  const collection = {
    ...(await collectionForSave(operation, opened, { id, fields }, latest)),
    source,
    localize: (key: string) => context.localize(key),
  };
  const wasPublished = (latest?.publishedVersion ?? null) !== null;
  const isStepChosen = source.isContent && transition !== undefined;
  function choosePointer(): Edit['pointer'] {
    if (isStepChosen) return undefined;
    if (!source.isContent || meta.isPublished !== false) return 'publish';
    return wasPublished ? 'withdraw' : undefined;
  }
  const pointer = choosePointer();
  // A library's form has no button to ask for approval, so saving it asks.
  const asksApproval = pointer && !collection.canPublish && fieldWithRole(source, 'isPrimaryFile');
  const request = asksApproval ? collection.flow.requestFor(pointer, latest) : undefined;
  const edit: Edit = {
    id,
    fields,
    locale,
    comment,
    base: original?.fields,
    slug: slugOf(meta.slug),
    publishStartDate: dateOf(meta.publishStartDate),
    publishEndDate: dateOf(meta.publishEndDate),
    pointer: collection.canPublish ? pointer : undefined,
    transition: (isStepChosen && transition) || request?.id,
  };
  const reach = {
    publishToPrincipals: idsOf(meta.publishToPrincipals),
    publishToServiceInstances: idsOf(meta.publishToServiceInstances),
  };
  const item = await saveItem(operation, collection, { ...edit, ...reach }, latest);
  return { item, awaitsPublisher: pointer !== undefined && !collection.canPublish && !request };
}
