import { errorMessage, explainExtensionFailure, invalid, isPorticoError, log } from '@/lib/base/platform';
import type { Catalog, ServiceDefinition } from '@/lib/definitions/catalog';
import {
  GenericURLResolver,
  isGenericResolver,
  normalizePath,
  normalizeSegment,
  PATTERN_PROPERTY,
  type UrlResolver,
  type WebResource,
} from '@/lib/definitions/extensions';
import { channelProperties, pageProperties, type PropertyBag, type Structure } from '@/lib/model/structure';
import { tidyPath } from './path-key';

/** Its values are the ids of services, whose resolvers then apply where the property does. */
export const RESOLVER_PROPERTY = 'lumis.portal.url.IURLResolver';

/** What would end a path, or need an escape in it. */
const UNSAFE_CHARACTERS = /[^\p{L}\p{N}\p{M}/_.~+,=@:-]+/gu;

/** Those that the properties name, and then the item's own. A name that is no such service is passed over. */
export function resolvingServices(catalog: Catalog, properties: PropertyBag, ownId?: string): ServiceDefinition[] {
  const ids = new Set([...(properties[RESOLVER_PROPERTY] ?? []), ownId ?? '']);
  return [...ids].flatMap((id) => catalog.services.get(id) ?? []).filter(({ urlResolver }) => urlResolver);
}

export function resolversFor(catalog: Catalog, properties: PropertyBag, ownId?: string): UrlResolver[] {
  return resolvingServices(catalog, properties, ownId).flatMap(({ urlResolver }) => urlResolver ?? []);
}

/** Those that would get a pattern which is set on this channel, page or service instance. */
export function resolversOn(structure: Structure, catalog: Catalog, id: string): UrlResolver[] {
  const { kind } = structure.node(id);
  if (kind === 'page') return resolversFor(catalog, pageProperties(structure, structure.page(id)));
  if (kind !== 'serviceInstance') return resolversFor(catalog, channelProperties(structure, id));
  const { channelId, properties, serviceId } = structure.serviceInstance(id);
  return resolversFor(catalog, { ...channelProperties(structure, channelId), ...properties }, serviceId);
}

/** A subclass normalises as it likes, so only what no path can hold is taken out of its answer. */
function askResolver(resolver: UrlResolver, resource: WebResource, currentPath: string): string {
  const path = resolver.resolveFriendlyPath(structuredClone(resource), currentPath);
  if (!isGenericResolver(resolver)) return normalizePath(path);
  return path.replace(UNSAFE_CHARACTERS, '-').replace(/(?<=^|\/)\.+(?=\/|$)/g, '');
}

type Report = (resource: WebResource, error: unknown) => void;

export const logFailure: Report = ({ id }, error) => {
  log().error({ resource: id, reason: errorMessage(error) }, 'A URL resolver failed');
};

/** A subclass takes the place of the built-in resolver. One that fails leaves the path as it would be without it. */
function runPipeline(resource: WebResource, resolvers: UrlResolver[], report = logFailure): string {
  const builtInPath = (): string => new GenericURLResolver().resolveFriendlyPath(resource, '');
  let path: string | undefined;
  for (const resolver of resolvers) {
    if (!isGenericResolver(resolver)) path ??= builtInPath();
    try {
      path = askResolver(resolver, resource, path ?? '');
    } catch (error) {
      report(resource, error);
    }
  }
  path ??= builtInPath();
  return path && tidyPath(path);
}

/** As `resolveFriendlyPath`, but a pattern that cannot be evaluated is refused. */
export function tryFriendlyPath(resource: WebResource, resolvers: UrlResolver[]): string {
  try {
    return runPipeline(resource, resolvers);
  } catch (error) {
    throw invalid({ [PATTERN_PROPERTY]: explainExtensionFailure(error) });
  }
}

/** The resource's friendly path, without a trailing slash; empty if it has none. */
export function resolveFriendlyPath(resource: WebResource, resolvers: UrlResolver[] = [], report = logFailure): string {
  try {
    return runPipeline(resource, resolvers, report);
  } catch (error) {
    if (!isPorticoError(error)) throw error;
    // The resolver that knew its variables may have gone, and that must not stop every write.
    report(resource, error);
    return runPipeline({ ...resource, properties: {} }, []);
  }
}

/** Never a text that would leave an empty segment, as a title of punctuation alone would. */
export function urlTitleOf(slug: string | null, title: string): string {
  return [slug ?? '', title].find((text) => normalizeSegment(text)) ?? 'untitled';
}
