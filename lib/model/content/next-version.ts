import { isDeepStrictEqual } from 'node:util';
import type { WorkflowState } from '@/lib/definitions/catalog';
import { message } from '@/lib/base/language';
import { conflict, invalid, newId, PorticoError } from '@/lib/base/platform';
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
  /** What becomes of the published pointer. By default it stays where it is, and the new version is a draft. */
  pointer?: 'publish' | 'withdraw';
  /** The id of a transition, which then decides that. */
  transition?: string;
  comment?: string;
}

function stepNamed(flow: Flow, id: string, latest?: Item): Step {
  const step = flow.stepsFor(latest).find((each) => each.id === id);
  if (step) return step;
  const state = flow.stateOf(latest);
  if ([state, flow.stateAfterEdit(latest)].some(({ transitions }) => transitions.some((each) => each.id === id)))
    throw new PorticoError(403, message('transition_forbidden', { transition: id }));
  throw conflict(message('unknown_transition', { state: state.id, transition: id }));
}

function nextState(
  { flow, canPublish }: Collection,
  { pointer, transition }: Edit,
  latest?: Item,
): { state: WorkflowState; step?: Step } {
  if (pointer && transition) throw invalid({ transition: message('transition_with_publish') });
  if (transition) {
    const step = stepNamed(flow, transition, latest);
    return { step, state: step.to.isStart ? flow.draftState((latest?.publishedVersion ?? null) !== null) : step.to };
  }
  if (pointer && !canPublish) throw new PorticoError(403, message('publish_forbidden'));
  return {
    state: pointer
      ? flow.firstState(pointer === 'publish' ? 'isPublished' : 'isArchived')
      : flow.stateAfterEdit(latest),
  };
}

/** Validates an edit, and returns the version that it makes of the latest one. Nothing is stored. */
export function nextVersion(collection: Collection, edit: Edit, latest?: Item): Item {
  const { state, step } = nextState(collection, edit, latest);
  const withdraws = state.isArchived || edit.pointer === 'withdraw';
  const { slug = latest?.slug ?? null, publishEndDate = latest?.publishEndDate ?? null } = edit;
  let { publishStartDate = latest?.publishStartDate ?? null } = edit;
  if (publishStartDate && publishEndDate && publishEndDate <= publishStartDate) {
    throw invalid({ publishEndDate: message('end_before_start') });
  }
  const savedAt = new Date();
  if (state.isPublished) {
    const hasEnded = publishEndDate && publishEndDate <= savedAt;
    publishStartDate ??= hasEnded ? new Date(publishEndDate.getTime() - 1) : savedAt;
  }
  const version = (latest?.version ?? 0) + 1;
  // Taking an item down must work even if its service has since gained a required field.
  const fields =
    latest && withdraws && !edit.fields
      ? latest.fields
      : validateFields(collection.source, edit.fields ?? {}, edit.base ?? latest?.fields, collection);

  // A change to a live item waits for its date beside the live version. A later date alone takes the item down until then.
  const isChanged =
    latest?.version !== latest?.publishedVersion || !isDeepStrictEqual(filled(fields), filled(latest?.fields));
  const waits = state.isPublished && !!latest?.isLive && isChanged && !!publishStartDate && publishStartDate > savedAt;
  const goesOut = state.isPublished && !waits;
  const keepsPointers = !goesOut && !withdraws;
  const kept = keepsPointers ? latest : undefined;
  return {
    id: latest?.id ?? edit.id ?? newId(),
    locale: latest?.locale ?? checkLocale(collection, edit.locale),
    serviceInstanceId: collection.instance.id,
    sourceId: collection.source.id,
    version,
    latestVersion: version,
    publishedVersion: goesOut ? version : (kept?.publishedVersion ?? null),
    scheduledVersion: waits ? version : (kept?.scheduledVersion ?? null),
    isLive: goesOut
      ? !!publishStartDate && publishStartDate <= savedAt && !(publishEndDate && publishEndDate <= savedAt)
      : !!kept?.isLive,
    fields,
    slug,
    publishStartDate,
    publishEndDate,
    savedAt,
    savedBy: collection.userId,
    workflowState: state.id,
    isArchived: state.isArchived,
    transition: step?.name ?? null,
    comment: edit.comment?.trim() || null,
  };
}

/** A form sends an unticked box as false, where the API may have sent nothing. */
const filled = (fields: Item['fields'] = {}): object =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null && value !== false));
