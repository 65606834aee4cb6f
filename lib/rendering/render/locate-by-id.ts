import { z } from 'zod';
import { defineOperation, isId, type ResourceType, SYSTEM } from '@/lib/base/platform';
import { findByFormerIds } from '@/lib/model/content';
import { convertedItemIds, destinationOf, hrefOf, type Visit } from '@/lib/model/urls';
import { openVisit } from './open-visit';

const id = z.string().toUpperCase().optional();

export type Ids = Partial<Record<'lumItemId' | 'lumPageId' | 'lumChannelId', string>>;

/** Takes the ids out of a main.jsp address's query, and leaves what a redirect passes on. */
export function takeIds(query: URLSearchParams): Ids {
  const names = ['lumItemId', 'lumPageId', 'lumChannelId'];
  const ids = names.map((name) => [name, query.get(name)?.replaceAll('\0', '-').toUpperCase()] as const);
  for (const name of names) query.delete(name);
  return Object.fromEntries(ids);
}

interface Located {
  href?: string;
  isDenied?: boolean;
}

export async function locate(
  visit: Visit,
  { lumItemId, lumPageId, lumChannelId }: Ids,
  firstLocale?: string,
): Promise<Located> {
  const { structure, website } = visit;
  const nodeType = lumPageId ? 'page' : 'channel';
  const converted = await convertedItemIds(visit, lumPageId && !structure.has(lumPageId) ? [lumPageId] : []);
  const renamed = await findByFormerIds(visit.db, lumItemId && isId(lumItemId) ? [lumItemId] : []);
  const itemId = renamed.get(lumItemId ?? '') || lumItemId || converted.get(lumPageId ?? '');
  const type: ResourceType = itemId ? 'content' : nodeType;
  const resourceId = itemId || lumPageId || lumChannelId || website.rootChannelId;
  const nodes = type === 'page' ? structure.rows.pages : structure.rows.channels;
  const mayExist = type === 'content' ? isId(resourceId) : nodes.some((node) => node.id === resourceId);
  if (!mayExist) return {};
  // This website's locales are tried first.
  const allLocales = [website, ...structure.websites()].flatMap(({ locales }) => locales);
  for (const locale of new Set(firstLocale ? [firstLocale, ...allLocales] : allLocales)) {
    const destination = await destinationOf(visit, type, resourceId, locale);
    if (destination) return { href: hrefOf(visit, destination.canonical) };
    const withheld = await destinationOf({ ...visit, actor: SYSTEM }, type, resourceId, locale);
    if (withheld?.page.isPublished) return { isDenied: true };
  }
  return {};
}

export const locateById = defineOperation({
  name: 'site:locate',
  summary: 'Find the friendly URL for the ids in a main.jsp address',
  permission: 'ANYONE',
  kind: 'read',
  input: z.object({ host: z.string(), lumItemId: id, lumPageId: id, lumChannelId: id }),
  async handler(context, { host, ...ids }): Promise<Located> {
    const visit = await openVisit(context, host);
    return visit ? locate(visit, ids) : {};
  },
});
