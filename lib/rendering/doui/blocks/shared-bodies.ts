import {
  asText,
  blocksIn,
  type FieldDefinition,
  type FieldValue,
  fieldValue,
  plainField,
} from '@/lib/definitions/fields';
import { findImported, findItems, recordItemsRead, visible } from '@/lib/model/content';
import type { InterfaceRequest } from '../request';

/** A shared block, one inside it, and one inside that. */
export const MAX_SHARED_DEPTH = 3;
const MAX_SHARED_ITEMS = 50;

const SHARED_BLOCKS = 'portico.service.blocks';
const CONTENT = plainField('content', 'blocks');

interface Blocks {
  field: FieldDefinition;
  value: FieldValue;
}

function sharedIdsIn(bodies: Blocks[], fieldId: 'item' | 'widget'): string[] {
  const blocks = bodies.flatMap(({ field, value }) => blocksIn(field, value)).map(({ block }) => block);
  const ids = blocks.filter(({ type }) => type === 'shared').map(({ fields }) => asText(fieldValue(fields, fieldId)));
  return [...new Set(ids)].filter(Boolean);
}

/** The item that each of LumisXP's widgets was imported as, by the widget's id. */
async function findWidgetItems(request: InterfaceRequest, keys: string[]): Promise<Map<string, string>> {
  if (keys.length === 0) return new Map();
  const { db, structure, instance, locale } = request;
  const serviceInstanceIds = structure.instancesBeside(instance.id, SHARED_BLOCKS).map(({ id }) => id);
  // One that is missing may be imported later.
  for (const id of serviceInstanceIds) recordItemsRead(id, locale);
  const items = await findImported(db, { serviceInstanceIds, keys, ids: keys });
  return new Map(items.map(({ id, importKey }) => [keys.includes(id) ? id : (importKey ?? id), id]));
}

/** The published blocks of the items that these bodies show, by the id that names them. Each level of them takes one query. */
export async function findSharedBodies(request: InterfaceRequest, bodies: Blocks[]): Promise<Map<string, Blocks>> {
  const found = new Map<string, Blocks>();
  const asked = new Set<string>();
  for (let depth = 0; depth < MAX_SHARED_DEPTH; depth++) {
    const all = [...bodies, ...found.values()];
    const widgetIds = sharedIdsIn(all, 'widget');
    const named = [...sharedIdsIn(all, 'item'), ...widgetIds];
    const ids = named.filter((id) => !asked.has(id)).slice(0, MAX_SHARED_ITEMS - asked.size);
    if (ids.length === 0) break;
    for (const id of ids) asked.add(id);
    const widgetItems = await findWidgetItems(
      request,
      ids.filter((id) => widgetIds.includes(id)),
    );
    const itemIds = ids.map((id) => widgetItems.get(id) ?? id);
    const query = { view: visible(request), ids: itemIds, sourceId: 'sharedBlock', locale: request.locale };
    const items = await findItems(request.db, query);
    for (const [index, id] of ids.entries()) {
      const item = items.find((each) => each.id === itemIds[index]);
      if (item) found.set(id, { field: CONTENT, value: fieldValue(item.fields, CONTENT.id) });
    }
  }
  return found;
}
