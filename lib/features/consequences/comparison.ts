import type { Change, Context, Db } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import type { Structure } from '@/lib/model/structure';

export interface Side {
  db: Db;
  structure: Structure;
}

/** The portal without a write and with it. */
export interface Comparison {
  context: Context;
  catalog: Catalog;
  changes: Change[];
  before: Side;
  after: Side;
}

/** Whether a channel, a page or a service instance may be named to the person who writes. */
export function maySee({ context, before, after }: Comparison, id: string): boolean {
  const { structure } = before.structure.has(id) ? before : after;
  return can({ actor: context.actor, structure }, 'VIEW', id);
}

/** Pages of different channels often share a name. */
export function placeName(structure: Structure, id: string): string {
  const { kind, name, parentId } = structure.node(id);
  const channelName = kind === 'page' && parentId ? structure.node(parentId).name : name;
  return channelName === name ? name : `${channelName} / ${name}`;
}
