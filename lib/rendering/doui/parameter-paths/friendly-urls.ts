import { MARKER } from '@/lib/base/routing';
import { decodePath, destinationOf, findPath, parameterPages } from '@/lib/model/urls';
import type { PageRequest } from '../request';
import { parameterPathOf, withoutPathValues } from './parameter-links';

/** Each costs a query or two. */
const MAX_ADDRESSES = 50;

const LOCAL_ADDRESS = /^(\/(?!\/)[^?#]*)\?([^#]*)(.*)$/s;

/**
 * Runs a style or a layout, whose `lum_url` cannot wait for the database. If it gave addresses whose parameters can stand
 * in a path, it is run once more with those paths.
 */
export async function withFriendlyUrls<Result>(
  page: PageRequest | undefined,
  render: (friendlyUrl: (address: string) => string) => Result | Promise<Result>,
): Promise<Result> {
  const addresses = new Set<string>();
  const result = await render((address) => {
    if (page && namesPathParameter(page, address)) addresses.add(address);
    return address;
  });
  const friendly = new Map<string, string>();
  for (const address of [...addresses].slice(0, MAX_ADDRESSES)) {
    const url = page && (await friendlyUrlOf(page, address));
    if (url) friendly.set(address, url);
  }
  return friendly.size === 0 ? result : render((address) => friendly.get(address) ?? address);
}

function namesPathParameter({ structure, catalog }: PageRequest, address: string): boolean {
  const [, , query] = LOCAL_ADDRESS.exec(address) ?? [];
  if (!query || address.startsWith('/lumis')) return false;
  const given = new URLSearchParams(query);
  return parameterPages(structure, catalog).some(({ parameters }) => parameters.some(({ name }) => given.has(name)));
}

async function friendlyUrlOf(page: PageRequest, address: string): Promise<string | undefined> {
  const [, path = '', query = '', fragment = ''] = LOCAL_ADDRESS.exec(address) ?? [];
  const parameters = new URLSearchParams(query);
  const target = path === '/main.jsp' ? targetById(page, parameters) : await targetAt(page, path);
  const destination = target && (await destinationOf(page, target.type, target.resourceId, target.locale));
  if (!destination) return undefined;
  const parameterPath = await parameterPathOf({ ...page, locale: target.locale }, destination.resourceId, parameters);
  if (!parameterPath) return undefined;
  const others = withoutPathValues(parameters, parameterPath);
  for (const name of [MARKER, 'lumPageId', 'lumChannelId']) others.delete(name);
  return parameterPath.path + (others.size > 0 ? `?${others.toString()}` : '') + fragment;
}

interface Target {
  type: 'channel' | 'page';
  resourceId: string;
  locale: string;
}

async function targetAt({ db, website }: PageRequest, path: string): Promise<Target | undefined> {
  const row = await findPath(db, website.id, decodePath(path));
  return row?.type === 'channel' || row?.type === 'page' ? { ...row, type: row.type } : undefined;
}

function targetById({ structure, locale }: PageRequest, parameters: URLSearchParams): Target | undefined {
  const type = parameters.has('lumPageId') ? 'page' : 'channel';
  const resourceId = (parameters.get('lumPageId') ?? parameters.get('lumChannelId') ?? '').toUpperCase();
  const nodes = type === 'page' ? structure.rows.pages : structure.rows.channels;
  const exists = nodes.some(({ id }) => id === resourceId);
  return exists && !parameters.has('lumItemId') ? { type, resourceId, locale } : undefined;
}
