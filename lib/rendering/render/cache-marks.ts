// What a render tells the page cache about itself, through its tags.
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import {
  errorMessage,
  log,
  portal,
  readSettings,
  recordListRead,
  recordRead,
  recordUncached,
} from '@/lib/base/platform';
import { isTrue } from '@/lib/definitions/catalog';
import { type CachedResource, type CacheQueueResolver, loadExtension } from '@/lib/definitions/extensions';
import { pageProperties, type Structure } from '@/lib/model/structure';
import type { Destination } from '@/lib/model/urls';

export const POLICY_PROPERTY = 'lumis.portal.page.cache.queueId';
const RESOLVER_PROPERTY = 'lumis.portal.page.cache.IPageCacheQueueResolver';

/** The scope of what is cached for a website, a channel, a template, a page, or the key of a path. */
export const cachedUnder = (id: string): string => `cached:${id}`;

export const recordCachedUnder = (id: string): void => recordListRead(cachedUnder(id));

declare module '@/lib/base/platform/portal' {
  interface Portal {
    queueResolvers: Map<string, { stamp: number; module: Promise<unknown> }>;
  }
}

async function askResolver(name: string, resource: CachedResource): Promise<unknown> {
  const resolvers = portal().queueResolvers;
  const folder = join(readSettings().dataFolder, 'config', 'cache');
  try {
    if (!/^[\w-]+(\.[\w-]+)*$/.test(name)) throw new Error('It is not the name of a file.');
    const file = `${name}.js`;
    const { mtimeMs: stamp } = await stat(join(folder, file));
    if (resolvers.get(name)?.stamp !== stamp) resolvers.set(name, { stamp, module: loadExtension(folder, file) });
    const resolver = (await resolvers.get(name)?.module) as CacheQueueResolver;
    return resolver.getQueueId(structuredClone(resource));
  } catch (error) {
    log().error({ resolver: name, reason: errorMessage(error) }, 'A cache queue resolver failed');
    return undefined;
  }
}

export async function recordCachePolicy(
  structure: Structure,
  { page, item, locale, canonical }: Destination,
): Promise<void> {
  for (const { id } of [...structure.lineage(page.channelId), ...structure.templateChain(page.id)]) {
    recordCachedUnder(id);
  }
  const properties = pageProperties(structure, page);
  if (!isTrue(properties.cachePages?.[0], true)) return recordUncached();
  const resolver = properties[RESOLVER_PROPERTY]?.[0];
  const resource = { path: canonical.path, locale, pageId: page.id, itemId: item?.id, properties };
  const resolvedId = resolver ? await askResolver(resolver, resource) : undefined;
  const id = resolvedId ?? properties[POLICY_PROPERTY]?.[0];
  if (typeof id === 'string' && /^[\w-]{1,50}$/.test(id)) recordRead('cacheQueue', id);
}
