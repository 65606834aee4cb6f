import { z } from 'zod';
import { defineOperation, isId, type ResourceType, SYSTEM } from '@/lib/base/platform';
import { findByFormerIds } from '@/lib/model/content';
import { convertedItemIds, destinationOf, hrefOf } from '@/lib/model/urls';
import { openVisit } from './open-visit';

const id = z.string().toUpperCase().optional();

export const locateById = defineOperation({
  name: 'site:locate',
  summary: 'Find the friendly URL for the ids in a main.jsp address',
  permission: 'ANYONE',
  kind: 'read',
  input: z.object({ host: z.string(), lumItemId: id, lumPageId: id, lumChannelId: id }),
  async handler(context, { host, lumItemId, lumPageId, lumChannelId }): Promise<{ href?: string; isDenied?: boolean }> {
    const visit = await openVisit(context, host);
    if (!visit) return {};
    const { structure, website } = visit;
    const nodeType = lumPageId ? 'page' : 'channel';
    const converted = await convertedItemIds(visit, lumPageId && !structure.has(lumPageId) ? [lumPageId] : []);
    const renamed = await findByFormerIds(context.db, lumItemId && isId(lumItemId) ? [lumItemId] : []);
    const itemId = renamed.get(lumItemId ?? '') || lumItemId || converted.get(lumPageId ?? '');
    const type: ResourceType = itemId ? 'content' : nodeType;
    const resourceId = itemId || lumPageId || lumChannelId || website.rootChannelId;
    const nodes = type === 'page' ? structure.rows.pages : structure.rows.channels;
    const mayExist = type === 'content' ? isId(resourceId) : nodes.some((node) => node.id === resourceId);
    if (!mayExist) return {};
    // This website's locales are tried first.
    const allLocales = new Set([website, ...structure.websites()].flatMap(({ locales }) => locales));
    for (const locale of allLocales) {
      const destination = await destinationOf(visit, type, resourceId, locale);
      if (destination) return { href: hrefOf(visit, destination.canonical) };
      const withheld = await destinationOf({ ...visit, actor: SYSTEM }, type, resourceId, locale);
      if (withheld?.page.isPublished) return { isDenied: true };
    }
    return {};
  },
});
