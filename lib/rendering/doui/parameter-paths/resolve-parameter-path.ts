import { SYSTEM } from '@/lib/base/platform';
import {
  destinationOf,
  encodeTarget,
  findPathsAbove,
  mayHoldParameters,
  parameterPages,
  type ParameterRoute,
  parameterRoutes,
  type PathValues,
  recordParameterPages,
  type Resolution,
} from '@/lib/model/urls';
import type { PageRequest, ParameterPath } from '../request';
import { knownValues } from './known-values';

export type PageResolution = Resolution & { parameterPath?: ParameterPath };

/** For a decoded path at which nothing is stored: the page whose pattern gives it, and the values that it stands for. */
export async function resolveParameterPath(page: PageRequest, path: string): Promise<PageResolution> {
  const { structure, catalog, website, locale } = page;
  recordParameterPages();
  const candidates = parameterPages(structure, catalog).filter(
    (candidate) => candidate.websiteId === website.id && mayHoldParameters(catalog, candidate, path),
  );
  if (candidates.length === 0) return { kind: 'missing' };
  const routes = await parameterRoutes(page, candidates, locale);
  const likelyFirst = routes.filter((route) => route.mayHave(path)).sort((a, b) => b.lead.length - a.lead.length);
  for (const route of likelyFirst) {
    const resolution = await resolveOn(page, route, path, path);
    if (resolution) return resolution;
  }
  return (await resolveBelowFormerPath(page, routes, path)) ?? { kind: 'missing' };
}

/** A rename or a move takes along the parameters that follow a page's path. */
async function resolveBelowFormerPath(
  page: PageRequest,
  routes: ParameterRoute[],
  path: string,
): Promise<PageResolution | undefined> {
  const above = await findPathsAbove(page.db, page.website.id, path);
  for (const former of above.filter(({ isCurrent }) => !isCurrent)) {
    const route = routes.find(({ stored }) => stored.resourceId === former.resourceId);
    const moved = route && (await resolveOn(page, route, route.stored.path + path.slice(former.path.length), path));
    if (moved) return moved;
  }
  return undefined;
}

async function resolveOn(
  page: PageRequest,
  route: ParameterRoute,
  path: string,
  askedPath: string,
): Promise<PageResolution | undefined> {
  const { type, resourceId, locale } = route.stored;
  const destination = await destinationOf(page, type, resourceId, locale);
  if (!destination) return deniedOn(page, route, path);
  const known: PathValues = {};
  for (const parameter of route.page.parameters) known[parameter.name] = await knownValues(page, parameter);
  const values = await route.valuesAt(path, known);
  const canonical = values && route.pathOf(values);
  if (!canonical) return undefined;
  if (canonical !== askedPath) return { kind: 'redirect', location: encodeTarget(canonical) };
  return { kind: 'found', destination, parameterPath: { path: canonical, values } };
}

/** Below a closed page all values are denied, so that none can be guessed. */
async function deniedOn(page: PageRequest, { stored }: ParameterRoute, path: string): Promise<Resolution | undefined> {
  if (!path.toLowerCase().startsWith(`${stored.path.toLowerCase()}/`)) return undefined;
  const withheld = await destinationOf({ ...page, actor: SYSTEM }, stored.type, stored.resourceId, stored.locale);
  return withheld?.page.isPublished ? { kind: 'denied', channelId: withheld.page.channelId } : undefined;
}
