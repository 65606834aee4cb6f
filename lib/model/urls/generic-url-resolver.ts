import { interpolate } from '@/lib/base/expressions';
import { isId } from '@/lib/base/platform';
import type { UrlResolver, WebResource } from '@/lib/definitions/extensions';
import { normalizePath } from './normalize-path';

export const PATTERN_PROPERTY = 'lumis.portal.url.IURLResolver.pattern';
export const DEFAULT_PATTERN = '${ancestralPath}/${wr.urlTitle}${paramsPath}';

/** Stands for a slash that must stay one. NUL, because no stored text can hold it. */
const ENCODED_SLASH = '\0';

/** Builds a path from a `${…}` pattern. Subclasses override the protected methods. */
export class GenericUrlResolver implements UrlResolver {
  /** @param pattern by default, the resource's pattern property */
  constructor(private readonly pattern?: string) {}

  resolveFriendlyPath(resource: WebResource, currentPath: string): string {
    const path = interpolate(
      this.pattern ?? resource.properties[PATTERN_PROPERTY]?.[0] ?? DEFAULT_PATTERN,
      { variable: (name) => this.resolveVariable(name, resource, currentPath) },
      (value) => value.split('/').join(this.getSlashReplacementString()).replaceAll(ENCODED_SLASH, '/'),
    );
    return this.normalize(path);
  }

  /** Undefined for a name that is no variable. */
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
        return this.paramsPath(resource.parameters);
      case 'currentPath':
        return this.encodeSlashes(currentPath);
      default:
        return undefined;
    }
  }

  /** Protects the slashes in a variable's value from being replaced. */
  protected encodeSlashes(value: string): string {
    return value.replaceAll('/', ENCODED_SLASH);
  }

  /** What a slash in an expression's value becomes. */
  protected getSlashReplacementString(): string {
    return '-';
  }

  /** Whether `paramsPath` shows a parameter. The portal's own (`lumPageId` and its like) and ids are hidden. */
  protected isParameterVisible(name: string, values: string[]): boolean {
    return !/^lum[A-Z_]/.test(name) && !values.every(isId);
  }

  protected normalize(value: string): string {
    return normalizePath(value);
  }

  private paramsPath(parameters: WebResource['parameters']): string {
    return Object.entries(parameters)
      .filter(([name, values]) => this.isParameterVisible(name, values))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([name, values]) => [name, ...(values.every(isId) ? values : values.filter((value) => !isId(value)))])
      .map((segment) => ENCODED_SLASH + segment)
      .join('');
  }
}
