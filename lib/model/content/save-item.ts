// The one way to change an item. REST, forms, uploads and bulk actions call `saveItem`. An import of many rows takes
// the same steps apart, so that it can report every row's problems before it stores any.
import type { Context } from '@/lib/base/platform';
import type { Leaf } from '@/lib/definitions/fields';
import { announceItems, type ItemChange } from './announce-items';
import { restrictItem } from './audience';
import type { Collection } from './collection';
import type { Item } from './item';
import { addedReferences, referenceCheck } from './item-references';
import { type Edit, nextVersion } from './next-version';
import { placeItem } from './placements';
import { writeRows } from './write-rows';

export interface PreparedSave {
  item: Item;
  /** Whether a version was published before this one. */
  wasPublished: boolean;
  /** For `referenceCheck`. */
  addedReferences: Leaf[];
  importKey?: string;
}

/** Who sees an item and where. It belongs to none of its versions. */
export interface ReachEdit {
  publishToPrincipals?: string[];
  publishToServiceInstances?: string[];
}

/** @param latest the version that the edit follows; none for a new item or translation */
export async function saveItem(
  context: Context,
  collection: Collection,
  edit: Edit & ReachEdit,
  latest?: Item,
): Promise<Item> {
  const save = prepareSave(collection, edit, latest);
  const checkReferences = await referenceCheck(context, collection, save.addedReferences);
  checkReferences(save.addedReferences);
  await storeSaves(context, [save]);
  await setReach(context, save.item.id, edit);
  return save.item;
}

/** Validates an edit and decides its step of the workflow. Nothing is stored. */
export function prepareSave(collection: Collection, edit: Edit, latest?: Item): PreparedSave {
  const wasPublished = latest !== undefined && latest.publishedVersion !== null;
  const item = nextVersion(collection, edit, latest);
  return {
    item,
    wasPublished,
    addedReferences: addedReferences(collection.source, item.fields, edit.base ?? latest?.fields),
  };
}

/** Each must be of another item or locale. */
export async function storeSaves(context: Context, saves: PreparedSave[]): Promise<void> {
  const newItems = saves
    .filter(({ item }) => item.version === 1)
    .map(({ item: { id, serviceInstanceId, sourceId }, importKey }) => ({
      id,
      serviceInstanceId,
      sourceId,
      importKey,
    }));
  const versions = saves.map(({ item }) => ({ ...item, contentId: item.id }));
  const pointers = versions.map((version) => ({ ...version, fields: undefined }));
  await writeRows(context.db, { items: newItems, pointers, versions });
  await announceItems(context, saves.map(changeOf));
}

export async function setReach(context: Context, id: string, reach: ReachEdit): Promise<void> {
  if (reach.publishToPrincipals) await restrictItem(context, id, reach.publishToPrincipals);
  if (reach.publishToServiceInstances) await placeItem(context, id, reach.publishToServiceInstances);
}

function changeOf({ item, wasPublished }: PreparedSave): ItemChange {
  const details = item.transition ? { workflowState: item.workflowState } : undefined;
  if (item.publishedVersion === item.version) {
    return { item, details, action: 'published', isPublic: true, isRoutine: item.isLive };
  }
  if (item.publishedVersion === null && wasPublished) return { item, details, action: 'withdrawn', isPublic: true };
  return { item, details, action: item.scheduledVersion === item.version ? 'scheduled' : 'saved', isPublic: false };
}
