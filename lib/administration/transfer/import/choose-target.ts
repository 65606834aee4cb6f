import { message } from '@/lib/base/language';
import { conflict } from '@/lib/base/platform';
import { ROOT_CHANNEL_ID } from '@/lib/model/structure';
import type { Bundle } from '../bundle/bundle';
import { byId, type Elements, lineageOf, type Of, ofKind } from '../bundle/elements';
import { impliedWebsiteId } from '../structure-files/implied-website';
import type { ImportOptions } from './options';

export function topsOf({ elements }: Pick<Bundle, 'elements'>): Of<'channel'>[] {
  const all = byId(elements);
  return ofKind(elements, 'channel').filter(({ parentId }) => !all.has(parentId ?? ''));
}

/** The bundle's elements with its top channels in their places here. One that exists stays where it is. */
export function placeTops(bundle: Bundle, current: Elements, { action, channelId }: ImportOptions): Elements {
  const incoming = byId(bundle.elements);
  for (const top of topsOf(bundle)) {
    const existing = current.get(top.id);
    let placed: Of<'channel'>;
    if (existing?.kind === 'channel') {
      const isInTarget = !channelId || lineageOf(current, top.id).includes(channelId);
      if (action === 'child' || !isInTarget) {
        throw conflict(message('import_id_taken', { name: top.name, other: existing.name }));
      }
      placed = { ...top, parentId: existing.parentId, position: existing.position };
    } else {
      if (action === 'update' || action === 'content') {
        throw conflict(message('import_nothing_to_update', { name: top.name }));
      }
      const exportedParentId = current.has(top.parentId ?? '') ? top.parentId : null;
      placed = { ...top, parentId: channelId ?? exportedParentId ?? ROOT_CHANNEL_ID };
    }
    incoming.set(top.id, placed);
    // A channel that lands inside a website needs none of its own.
    const above = [top.id, ...lineageOf(current, placed.parentId ?? '')];
    if (ofKind(current.values(), 'website').some(({ rootChannelId }) => above.includes(rootChannelId))) {
      incoming.delete(impliedWebsiteId(top.id));
    }
  }
  // A folder's projects and goals may be those of other exports.
  for (const { id, channelId: ownerId } of [
    ...ofKind(bundle.elements, 'project'),
    ...ofKind(bundle.elements, 'goal'),
  ]) {
    if (!incoming.has(ownerId)) incoming.delete(id);
  }
  return incoming;
}
