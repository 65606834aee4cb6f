import { errorMessage, explainExtensionFailure, invalid, log } from '@/lib/base/platform';
import type { UrlResolver, WebResource } from '@/lib/definitions/extensions';
import { DEFAULT_PATTERN, GenericUrlResolver, PATTERN_PROPERTY } from './generic-url-resolver';
import { normalizePath, normalizeSegment } from './normalize-path';

/** Each value of the pattern property is one stage. */
export function pipelineOf({ properties }: WebResource): UrlResolver[] {
  const patterns = properties[PATTERN_PROPERTY];
  return (patterns?.length ? patterns : [DEFAULT_PATTERN]).map((pattern) => new GenericUrlResolver(pattern));
}

/** A service's own resolver as the last stage. What it returns is normalised; if it throws, the path stays as it was. */
export function asLastStage(resolver: UrlResolver): UrlResolver {
  return {
    resolveFriendlyPath(resource, currentPath) {
      try {
        return normalizePath(resolver.resolveFriendlyPath(structuredClone(resource), currentPath));
      } catch (error) {
        log().error({ resource: resource.id, reason: errorMessage(error) }, 'A URL resolver failed');
        return currentPath;
      }
    },
  };
}

/** The resource's friendly path, without a trailing slash; empty if it has none. */
export function resolveFriendlyPath(resource: WebResource, resolvers = pipelineOf(resource)): string {
  try {
    const path = resolvers.reduce((current, resolver) => resolver.resolveFriendlyPath(resource, current), '');
    return path && `/${path.split('/').filter(Boolean).join('/')}`;
  } catch (error) {
    throw invalid({ [PATTERN_PROPERTY]: explainExtensionFailure(error) });
  }
}

/** Never a text that would leave an empty segment, as a title of punctuation alone would. */
export function urlTitleOf(slug: string | null, title: string): string {
  return [slug ?? '', title].find((text) => normalizeSegment(text)) ?? 'untitled';
}
