import { sourceOfItem, textOfRole } from '@/lib/model/content';
import { type Destination, encodeTarget } from '@/lib/model/urls';
import type { Redirect } from './answer';
import { resolveCachedFile } from './cached-file-url';
import { type OpenPage, resolvePage } from './open-page';

/** As `resolvePage`, with LumisXP's names of cached files where nothing else has the path. */
export async function routePage(page: OpenPage): ReturnType<typeof resolvePage> {
  const stored = await resolvePage(page);
  const isUnresolved = stored.kind === 'missing' || stored.kind === 'denied';
  return (isUnresolved && (await resolveCachedFile(page))) || stored;
}

/** Where a page that is a link sends its visitors. Not for good, since it may become a text again. */
export function linkOf(page: OpenPage, { item, resourceId, canonical }: Destination): Redirect | undefined {
  const source = item?.id === resourceId && sourceOfItem(page, item);
  const link = source && source.isPageTree ? textOfRole(item, source, 'isLink') : '';
  const isToItself = link === canonical.path || link.includes(resourceId);
  const isFollowed = link && URL.canParse(link, 'http://localhost') && !isToItself && !page.isEditing;
  return isFollowed ? { status: 307, location: encodeTarget(link) } : undefined;
}
