import { z } from 'zod';
import { notFound } from '@/lib/base/platform';
import { withQuery } from '@/lib/base/routing';
import { type Item, sourceOfItem } from '@/lib/model/content';
import type { Device } from '@/lib/model/structure';
import { decodePath, encodeTarget } from '@/lib/model/urls';
import type { PageRequest } from '@/lib/rendering/doui';
import type { Redirect } from '../answer';
import { locate, takeIds } from '../locate-by-id';
import { openPage, withPathParameters } from '../open-page';
import { linkOf, routePage } from '../route-page';
import { describePage, type Found } from './describe-page';

export const redirectSchema = z.object({
  kind: z.literal('redirect'),
  status: z.literal([307, 308]),
  location: z.string().describe('A path of the website, or a whole address'),
});

type Redirection = z.infer<typeof redirectSchema>;

/** The visitor's query goes along. */
function redirectWith(query: string, { status, location }: Redirect): Redirection {
  return { kind: 'redirect', status, location: withQuery(location, query) };
}

/** Rich text links to pages and items by their ids, in this form. */
async function followIds(site: PageRequest, query: string): Promise<Redirection | undefined> {
  const parameters = new URLSearchParams(query);
  const { href } = await locate(site, takeIds(parameters));
  return href ? redirectWith(parameters.toString(), { status: 308, location: encodeTarget(href) }) : undefined;
}

/**
 * What a visitor gets at an address of the website. What is closed to them is not found, as what is missing is.
 * @param address a path, encoded or not, with any query and fragment
 */
export async function findAtPath(
  site: PageRequest,
  address: string,
  device: Device,
): Promise<Redirection | (Found & { item?: Item })> {
  const [, rawPath = '', query = ''] = /^\/?([^?#]*)\??([^#]*)/.exec(address) ?? [];
  const path = `/${decodePath(rawPath).replaceAll('\0', '\uFFFD')}`;
  const byIds = path === '/main.jsp' ? await followIds(site, query) : undefined;
  if (byIds) return byIds;

  const page = await openPage(site, { host: site.host, path, query, device });
  const resolution = await routePage(page);
  if (resolution.kind === 'redirect') return redirectWith(query, { status: 308, location: resolution.location });
  if (resolution.kind !== 'found') throw notFound('page', path);
  const { destination } = resolution;
  const link = linkOf(page, destination);
  if (link) return redirectWith(query, link);

  const found = await describePage(withPathParameters(page, resolution), destination);
  // Plain rows are public only through an interface that shows them.
  const isPublic = destination.item && sourceOfItem(site, destination.item)?.isContent;
  return { ...found, item: isPublic ? destination.item : undefined };
}
