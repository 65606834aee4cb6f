// The one way to change an item. REST, forms, uploads and bulk actions call `saveItem`. An import of many rows takes
// the same steps apart, so that it can report every row's problems before it stores any.
import type { Context } from '@/lib/base/platform';
import type { Leaf } from '@/lib/definitions/fields';
import { recordAncestors } from './ancestors';
import { announceItems, type ItemChange } from './announce-items';
import { audiencesOf, inheritAudiences, writeAudiences } from './audience';
import { checkCategoryParent } from './categories';
import { applyAudience, type AudiencePlan, planAudience, restrictItem } from './change-audience';
import { type Collection, collectionForSave } from './collection';
import { findItems, itemKey } from './find-items';
import type { Item } from './item';
import { addedReferences, referenceCheck } from './item-references';
import { refuseLocked } from './locks';
import { announceMoves, writePlaces } from './move-pages';
import { type Edit, nextVersion } from './next-version';
import { findBodyEdits, type PageSave, placeSaves } from './place-saves';
import { placeItem } from './placements';
import { pruneVersions } from './prune-versions';
import { asTranslation, translationStarts } from './start-translation';
import { LATEST } from './visibility';
import { writeRows } from './write-rows';

export interface PreparedSave extends PageSave {
  /** Whether a version was published before this one. */
  wasPublished: boolean;
  /** For `referenceCheck`. */
  addedReferences: Leaf[];
  importKey?: string;
  /** Links may name its item by other ids. */
  hasFormerIds?: boolean;
  /** It repeats an earlier version, whose step of the workflow has been told already. */
  isCopy?: boolean;
  /** By default, that of the version before it. */
  audience?: string[];
}

/** Who sees an item, and where. */
export interface ReachEdit {
  publishToPrincipals?: string[];
  publishToServiceInstances?: string[];
}

/** @param latest the version that the edit follows; none for a new item or translation */
export async function saveItem(
  context: Context,
  opened: Collection,
  given: Edit & ReachEdit,
  latest?: Item,
): Promise<Item> {
  const collection = await collectionForSave(context, opened, given, latest);
  const edit = latest ? given : await withOriginal(context, collection, given);
  const plan = await audiencePlanOf(context, collection, edit, latest);
  const planned = plan ? { ...edit, audience: plan.after, widens: !plan.narrows } : edit;
  const save = prepareSave(collection, planned, latest);
  const checkReferences = await referenceCheck(context, collection, save.addedReferences);
  checkReferences(save.addedReferences);
  await checkCategoryParent(context.db, collection, save.item, latest);
  await refuseLocked(context, collection.source, [save.item.id], save.item.locale);
  await storeSaves(context, [save]);
  if (plan) await applyAudience(context, save.item.id, plan, save.item);
  if (edit.publishToServiceInstances) await placeItem(context, save.item.id, edit.publishToServiceInstances);
  // Not in `storeSaves`: undoing an import goes back to the versions before it.
  await pruneVersions(context.db, collection, save.item, latest);
  return save.item;
}

async function withOriginal<Given extends Edit>({ db }: Context, { locales }: Collection, edit: Given): Promise<Given> {
  if (!edit.id) return edit;
  const translations = await findItems(db, { view: LATEST, ids: [edit.id] }, { fieldIds: [] });
  const starts = await translationStarts(db, translations, locales[0]);
  return asTranslation(edit, starts.get(edit.id));
}

async function audiencePlanOf(
  context: Context,
  { serviceInstanceId }: Collection,
  { id, audience, publishToPrincipals }: Edit & ReachEdit,
  latest?: Item,
): Promise<AudiencePlan | undefined> {
  if (!publishToPrincipals) return undefined;
  const audienceOf = await audiencesOf(context.db, latest ? [latest] : []);
  const before = audience ?? (latest ? audienceOf(latest) : []);
  return planAudience(context, { id: latest?.id ?? id, serviceInstanceId }, before, publishToPrincipals);
}

/** Validates an edit and decides its step of the workflow. Nothing is stored. */
export function prepareSave(collection: Collection, edit: Edit, latest?: Item): PreparedSave {
  const wasPublished = latest !== undefined && latest.publishedVersion !== null;
  const item = nextVersion(collection, edit, latest);
  return {
    item,
    wasPublished,
    source: collection.source,
    setsParent: item.fields.parentContentId !== latest?.fields.parentContentId,
    audience: edit.audience,
    addedReferences: addedReferences(collection.source, item.fields, edit.base ?? latest?.fields),
  };
}

/** Each must be of another item or locale. */
export async function storeSaves(context: Context, saves: PreparedSave[]): Promise<void> {
  const pages = saves.filter(({ source }) => source.isPageTree);
  const moves = await placeSaves(context.db, pages);
  const bodyEdits = await findBodyEdits(context.db, pages);
  const newItems = saves
    .filter(({ item }) => item.version === 1)
    .map(({ item: { id, serviceInstanceId, sourceId }, importKey }) => ({
      id,
      serviceInstanceId,
      sourceId,
      importKey,
    }));
  const versions = saves.map(({ item, source }) => ({
    ...item,
    contentId: item.id,
    isPrunable: source.maxVersions ? true : null,
  }));
  const pointers = versions.map((version) => ({ ...version, fields: undefined }));
  await writeRows(context.db, { items: newItems, pointers, versions });
  const chosen = saves.flatMap(({ item, audience }) => (audience ? { ...item, audience } : []));
  const inheriting = saves.flatMap(({ item, audience }) => (!audience && item.version > 1 ? item : []));
  await writeAudiences(context.db, chosen);
  await inheritAudiences(context.db, inheriting);
  const newPageIds = pages.flatMap(({ item }) => (item.version === 1 && item.fields.parentContentId ? item.id : []));
  await recordAncestors(context.db, newPageIds);
  await writePlaces(context.db, moves);
  const changes = saves.map((save) => {
    const isBodyEdit = bodyEdits.has(itemKey(save.item));
    return { ...changeOf(save), keepsMenus: isBodyEdit, keepsBranch: isBodyEdit, hasFormerIds: save.hasFormerIds };
  });
  await announceItems(context, changes);
  await announceMoves(context, moves);
}

/** Acts at once, in every locale, and saves no version. */
export async function setReach(context: Context, latest: Item, reach: ReachEdit): Promise<void> {
  if (reach.publishToPrincipals) await restrictItem(context, latest, reach.publishToPrincipals);
  if (reach.publishToServiceInstances) await placeItem(context, latest.id, reach.publishToServiceInstances);
}

function changeOf({ item, wasPublished, isCopy }: PreparedSave): ItemChange {
  const details = item.transition && !isCopy ? { workflowState: item.workflowState } : undefined;
  if (item.publishedVersion === item.version) {
    return { item, details, action: 'published', isPublic: true, isRoutine: item.isLive };
  }
  if (item.publishedVersion === null && wasPublished) return { item, details, action: 'withdrawn', isPublic: true };
  return { item, details, action: item.scheduledVersion === item.version ? 'scheduled' : 'saved', isPublic: false };
}
