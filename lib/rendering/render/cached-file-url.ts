// LumisXP served a cached page as a file that was named by an id, and links to those outlive a move.
import { recordRead } from '@/lib/base/platform';
import { ITEM_PARAMETER } from '@/lib/base/routing';
import { encodeTarget, type Resolution } from '@/lib/model/urls';
import { type Ids, locate } from './locate-by-id';
import type { OpenPage } from './open-page';

/** After a locale's prefix, or the context path of the former server. */
const CACHED_FILE = /^(?:\/[^/]+)?\/data\/pages?\/([\dA-F]{32})\.s?html?$/i;

/** Undefined unless the path has that form, and its id is that of a page, a channel or an item that is published. */
export async function resolveCachedFile(page: OpenPage): Promise<Resolution | undefined> {
  const id = CACHED_FILE.exec(page.path)?.[1]?.toUpperCase();
  if (!id) return undefined;
  // It may be there later.
  recordRead('page', id);
  recordRead('channel', id);
  const candidates: Ids[] = [{ lumPageId: id }, { lumChannelId: id }, { lumItemId: id }];
  const lumItemId = page.parameters.get(ITEM_PARAMETER)?.toUpperCase();
  if (lumItemId) candidates.unshift({ lumItemId });
  for (const ids of candidates) {
    const { href, isDenied } = await locate(page, ids, page.locale);
    if (href) return { kind: 'redirect', location: encodeTarget(href) };
    if (isDenied) return { kind: 'denied', channelId: page.website.rootChannelId };
  }
  return undefined;
}
