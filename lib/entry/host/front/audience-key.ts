import type { IncomingMessage } from 'node:http';
import { EDITING_COOKIE, FORM_PARAMETER, PREVIEW_PARAMETER } from '@/lib/base/routing';
import { navigationOf, withoutRouterParameter } from '@/lib/entry/next';
import { type Member, toAudienceKey } from '@/lib/rendering/cache';

/** A page's address, as the front has taken it apart. */
export interface PageAddress {
  path: string;
  query: string;
  isSecure: boolean;
}

function isOnePersons(request: IncomingMessage, query: string): boolean {
  if (request.headers.cookie?.includes(EDITING_COOKIE)) return true;
  if (!query) return false;
  const parameters = new URLSearchParams(query);
  return parameters.has(FORM_PARAMETER) || parameters.has(PREVIEW_PARAMETER);
}

/** Undefined for a request whose answer is never shared. It holds the whole query, because Next writes that into the page. */
export function audienceKey(
  request: IncomingMessage,
  { audience }: Member,
  { path, query, isSecure }: PageAddress,
): string | undefined {
  const { method, headers } = request;
  const navigation = navigationOf(headers);
  if ((method !== 'GET' && method !== 'HEAD') || navigation === 'partial' || isOnePersons(request, query)) {
    return undefined;
  }
  const ownQuery = navigation === 'payload' ? withoutRouterParameter(query) : query;
  const href = ownQuery ? `${path}?${ownQuery}` : path;
  return toAudienceKey(audience.key, `${navigation} ${isSecure}`, headers.host ?? '', href);
}
