import { portal, unrecorded } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import { changedChannelIds } from './changed-channels';
import type { Channel } from './model';
import type { Structure } from './structure';

interface ChannelCache {
  catalog: Catalog;
  byChannel: Map<string, unknown[]>;
  all?: unknown[];
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    channelCaches: WeakMap<Structure, Map<string, ChannelCache>>;
  }
}

/**
 * What `compute` finds in all channels. After a change it is asked again only for the `changedChannelIds`, so it may read
 * no more than a channel's pages, with what they hold and inherit. It leaves no tags.
 * @param subject names `compute`
 */
export function flatMapChannels<Value>(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  subject: string,
  compute: (channel: Channel) => Value[],
): readonly Value[] {
  const { channelCaches } = portal();
  const subjects = channelCaches.get(structure) ?? new Map<string, ChannelCache>();
  channelCaches.set(structure, subjects);
  const cached = subjects.get(subject);
  const cache: ChannelCache = cached?.catalog === catalog ? cached : { catalog, byChannel: new Map() };
  subjects.set(subject, cache);

  function valuesIn(channel: Channel): unknown[] {
    const values = cache.byChannel.get(channel.id) ?? compute(channel);
    cache.byChannel.set(channel.id, values);
    return values;
  }
  cache.all ??= unrecorded(() => structure.rows.channels.flatMap(valuesIn));
  return cache.all as Value[];
}

/** Hands on what was computed for the channels that have not changed. */
export function carryChannelCaches(before: Structure, after: Structure): void {
  const { channelCaches } = portal();
  const subjects = channelCaches.get(before);
  const changedIds = subjects && changedChannelIds(before, after);
  if (!subjects || !changedIds) return;
  const carried = new Map<string, ChannelCache>();
  for (const [subject, { catalog, byChannel }] of subjects) {
    const kept = new Map(byChannel);
    for (const id of changedIds) kept.delete(id);
    carried.set(subject, { catalog, byChannel: kept });
  }
  channelCaches.set(after, carried);
}
