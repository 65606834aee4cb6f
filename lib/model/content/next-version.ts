import { isDeepStrictEqual } from 'node:util';
import { message } from '@/lib/base/language';
import { conflict, invalid, newId, PorticoError } from '@/lib/base/platform';
import type { WorkflowState } from '@/lib/definitions/catalog';
import { checkLocale, type Collection } from './collection';
import type { Item } from './item';
import { validateFields } from './validate-fields';
import type { Flow, Step } from './workflow';

export interface Edit {
  /** Of the item that a new translation belongs to. */
  id?: string;
  locale?: string;
  fields?: Record<string, unknown>;
  /** What `fields` are laid over, where that is not the latest version: an old one, or another translation. */
  base?: Item['fields'];
  slug?: string | null;
  publishStartDate?: Date | null;
  publishEndDate?: Date | null;
  /** The audience that it starts with, where that is not the latest version's. Nothing checks it. */
  audience?: string[];
  /** It is for more people than the latest version, which is a change even if no field differs. */
  widens?: boolean;
  /** What becomes of the published pointer. By default it stays where it is, and the new version is a draft. */
  pointer?: 'publish' | 'withdraw';
  /** The id of a transition, which then decides that. */
  transition?: string;
  comment?: string;
}

type Dates = Pick<Item, 'publishStartDate' | 'publishEndDate'>;
type Pointers = Pick<Item, 'publishedVersion' | 'scheduledVersion' | 'isLive'>;

function findStep(flow: Flow, id: string, latest?: Item): Step {
  const step = flow.stepsFor(latest).find((candidate) => candidate.id === id);
  if (step) return step;
  const state = flow.stateOf(latest);
  const transitions = [...state.transitions, ...flow.stateAfterEdit(latest).transitions];
  if (transitions.some((transition) => transition.id === id)) {
    throw new PorticoError(403, message('transition_forbidden', { transition: id }));
  }
  throw conflict(message('unknown_transition', { state: state.id, transition: id }));
}

function nextState(
  { flow, canPublish }: Collection,
  { pointer, transition }: Edit,
  latest?: Item,
): { state: WorkflowState; step?: Step } {
  if (pointer && transition) throw invalid({ transition: message('transition_with_publish') });
  if (transition) {
    const step = findStep(flow, transition, latest);
    const isPublished = latest !== undefined && latest.publishedVersion !== null;
    return { step, state: step.to.isStart ? flow.draftState(isPublished) : step.to };
  }
  if (!pointer) return { state: flow.stateAfterEdit(latest) };
  if (!canPublish) throw new PorticoError(403, message('publish_forbidden'));
  return { state: flow.firstState(pointer === 'publish' ? 'isPublished' : 'isArchived') };
}

/** A version that is published without a start begins now or, if it has already ended, just before its end. */
function nextDates(edit: Edit, state: WorkflowState, now: Date, latest?: Item): Dates {
  const { publishStartDate = latest?.publishStartDate ?? null, publishEndDate = latest?.publishEndDate ?? null } = edit;
  if (publishStartDate && publishEndDate && publishEndDate <= publishStartDate) {
    throw invalid({ publishEndDate: message('end_before_start') });
  }
  if (publishStartDate || !state.isPublished) return { publishStartDate, publishEndDate };
  const hasEnded = publishEndDate && publishEndDate <= now;
  return { publishStartDate: hasEnded ? new Date(publishEndDate.getTime() - 1) : now, publishEndDate };
}

function isWithinDates({ publishStartDate, publishEndDate }: Dates, now: Date): boolean {
  const hasStarted = publishStartDate !== null && publishStartDate <= now;
  const hasEnded = publishEndDate !== null && publishEndDate <= now;
  return hasStarted && !hasEnded;
}

/** A form sends an unticked box as false, where the API may have sent nothing. */
function withoutEmptyValues(fields: Item['fields']): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null && value !== false));
}

/** Whether these fields differ from the published version's. They always count as different on top of a draft. */
function changesPublished(fields: Item['fields'], latest: Item): boolean {
  if (latest.version !== latest.publishedVersion) return true;
  return !isDeepStrictEqual(withoutEmptyValues(fields), withoutEmptyValues(latest.fields));
}

/** Which versions are published and scheduled once the next one is stored. */
function nextPointers(
  next: Dates & Pick<Item, 'version' | 'fields' | 'savedAt'>,
  { publishes, withdraws, widens }: { publishes: boolean; withdraws: boolean; widens?: boolean },
  latest?: Item,
): Pointers {
  const current = withdraws ? undefined : latest;
  const unchanged = {
    publishedVersion: current?.publishedVersion ?? null,
    scheduledVersion: current?.scheduledVersion ?? null,
    isLive: current?.isLive ?? false,
  };
  if (!publishes) return unchanged;

  // A change to a live item waits for its date beside the live version. A later date alone takes the item down until then.
  const startsLater = next.publishStartDate !== null && next.publishStartDate > next.savedAt;
  if (startsLater && latest?.isLive && (widens || changesPublished(next.fields, latest))) {
    return { ...unchanged, scheduledVersion: next.version };
  }
  return { publishedVersion: next.version, scheduledVersion: null, isLive: isWithinDates(next, next.savedAt) };
}

/** Validates an edit, and returns the version that it makes of the latest one. Nothing is stored. */
export function nextVersion(collection: Collection, edit: Edit, latest?: Item): Item {
  const { state, step } = nextState(collection, edit, latest);
  const publishes = state.isPublished;
  const withdraws = state.isArchived || edit.pointer === 'withdraw';
  const savedAt = new Date();
  const dates = nextDates(edit, state, savedAt, latest);
  const version = (latest?.version ?? 0) + 1;
  // Taking an item down must work even if its service has since gained a required field.
  const fields =
    latest && withdraws && !edit.fields
      ? latest.fields
      : validateFields(collection.source, edit.fields ?? {}, edit.base ?? latest?.fields, collection);
  const pointers = nextPointers({ ...dates, version, fields, savedAt }, { ...edit, publishes, withdraws }, latest);
  const { slug = latest?.slug ?? null } = edit;
  return {
    id: latest?.id ?? edit.id ?? newId(),
    locale: latest?.locale ?? checkLocale(collection, edit.locale),
    serviceInstanceId: collection.instance.id,
    sourceId: collection.source.id,
    version,
    latestVersion: version,
    ...pointers,
    fields,
    slug,
    ...dates,
    savedAt,
    savedBy: collection.userId(),
    workflowState: state.id,
    isArchived: state.isArchived,
    transition: step?.name ?? null,
    comment: edit.comment?.trim() || null,
  };
}
