import { interpolate } from '@/lib/base/expressions';
import { isId } from '@/lib/base/platform';
import { normalizePath } from './normalize-path';
import type { UrlResolver, WebResource } from './types';

export const PATTERN_PROPERTY = 'lumis.portal.url.IURLResolver.pattern';
const DEFAULT_PATTERN = '${ancestralPath}/${wr.urlTitle}${paramsPath}';

/** Stands for a slash that must stay one. NUL, because no stored text can hold it. */
const ENCODED_SLASH = '\0';

/** Next loads this module once for each of its bundles, so `instanceof` cannot tell. */
const BRAND = Symbol.for('portico.GenericURLResolver');

export const isGenericResolver = (resolver: UrlResolver): boolean => BRAND in resolver;

/** Builds a path from `${…}` patterns. types.ts declares it once more, with what each method is for. */
export class GenericURLResolver implements UrlResolver {
  readonly [BRAND] = true;
  readonly #pattern?: string;

  constructor(pattern?: string) {
    this.#pattern = pattern;
  }

  resolveFriendlyPath(resource: WebResource, currentPath: string): string {
    const patterns = this.#pattern === undefined ? (resource.properties[PATTERN_PROPERTY] ?? []) : [this.#pattern];
    const stages = patterns.length > 0 ? patterns : [DEFAULT_PATTERN];
    return stages.reduce((path, pattern) => this.#applyPattern(pattern, resource, path), currentPath);
  }

  protected resolveVariable(name: string, resource: WebResource, currentPath: string): unknown {
    switch (name) {
      case 'wr':
        return resource;
      case 'ancestralPath':
        return resource.ancestralPath === null ? null : this.encodeSlashes(resource.ancestralPath);
      case 'param':
        return Object.fromEntries(Object.entries(resource.parameters).map(([key, values]) => [key, values[0]]));
      case 'paramValues':
        return resource.parameters;
      case 'paramsPath':
        return this.encodeSlashes(this.#paramsPath(resource.parameters));
      case 'currentPath':
        return this.encodeSlashes(currentPath);
      default:
        return undefined;
    }
  }

  protected encodeSlashes(value: string): string {
    return value.replaceAll('/', ENCODED_SLASH);
  }

  protected getSlashReplacementString(): string {
    return '-';
  }

  protected isParameterVisible(name: string, values: string[]): boolean {
    return !/^lum[A-Z_]/.test(name) && !values.every(isId);
  }

  protected normalize(value: string): string {
    return normalizePath(value);
  }

  #applyPattern(pattern: string, resource: WebResource, currentPath: string): string {
    const path = interpolate(
      pattern,
      { variable: (name) => this.resolveVariable(name, resource, currentPath) },
      (value) => this.#replaceSlashes(value).replaceAll(ENCODED_SLASH, '/'),
    );
    return this.normalize(path);
  }

  #replaceSlashes(value: string): string {
    return value.split('/').join(this.getSlashReplacementString());
  }

  #paramsPath(parameters: WebResource['parameters']): string {
    return Object.entries(parameters)
      .filter(([name, values]) => this.isParameterVisible(name, values))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([name, values]) => [name, ...(values.every(isId) ? values : values.filter((value) => !isId(value)))])
      .map((segment) => `/${this.#replaceSlashes(segment)}`)
      .join('');
  }
}
