import {
  asText,
  blocksIn,
  type FieldDefinition,
  type FieldValue,
  fieldValue,
  plainField,
} from '@/lib/definitions/fields';
import { findItems, visible } from '@/lib/model/content';
import type { InterfaceRequest } from '../request';

/** A shared block, one inside it, and one inside that. */
export const MAX_SHARED_DEPTH = 3;
const MAX_SHARED_ITEMS = 50;

const CONTENT = plainField('content', 'blocks');

interface Blocks {
  field: FieldDefinition;
  value: FieldValue;
}

function sharedIdsIn(bodies: Blocks[]): string[] {
  const blocks = bodies.flatMap(({ field, value }) => blocksIn(field, value)).map(({ block }) => block);
  const ids = blocks.filter(({ type }) => type === 'shared').map(({ fields }) => asText(fieldValue(fields, 'item')));
  return [...new Set(ids)].filter(Boolean);
}

/** The published blocks of the items that these bodies show, by the item's id. Each level of them takes one query. */
export async function findSharedBodies(request: InterfaceRequest, bodies: Blocks[]): Promise<Map<string, Blocks>> {
  const found = new Map<string, Blocks>();
  const asked = new Set<string>();
  for (let depth = 0; depth < MAX_SHARED_DEPTH; depth++) {
    const named = sharedIdsIn([...bodies, ...found.values()]);
    const ids = named.filter((id) => !asked.has(id)).slice(0, MAX_SHARED_ITEMS - asked.size);
    if (ids.length === 0) break;
    for (const id of ids) asked.add(id);
    const query = { view: visible(request), ids, sourceId: 'sharedBlock', locale: request.locale };
    for (const { id, fields } of await findItems(request.db, query)) {
      found.set(id, { field: CONTENT, value: fieldValue(fields, CONTENT.id) });
    }
  }
  return found;
}
