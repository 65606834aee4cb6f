// Paths with parameters are not stored. Resolvers only make paths, so one is read by trying the values that there are.
import { mapYielding, unrecorded, type WebPath } from '@/lib/base/platform';
import { isSystemPath } from '@/lib/base/routing';
import type { Catalog } from '@/lib/definitions/catalog';
import { normalizePath, PATTERN_PROPERTY } from '@/lib/definitions/extensions';
import { type Channel, localePrefix, type Structure } from '@/lib/model/structure';
import type { Visit } from './links';
import type { ParameterPage } from './parameter-pages';
import { MAX_PATH_LENGTH, tidyPath } from './path-key';
import { cachedCurrentPaths } from './path-store';
import { logFailure, resolveFriendlyPath, resolversFor } from './resolver-pipeline';
import { resourceOf } from './structure-paths';

/** By a parameter's name. Several values of one parameter are spellings that a path cannot tell apart. */
export type PathValues = Record<string, string[]>;

/** Words, with only what joins words between them. A path would lose what tells `C++` from `C#`. */
const PLAIN_VALUE = /^[\p{L}\p{N}\p{M}]+([ _/.'’&-]+[\p{L}\p{N}\p{M}]+)*$/u;
const MAX_VALUE_LENGTH = 100;

const MAX_CANDIDATES = 8;
const MAX_COMBINATIONS = 1000;

const keyOf = (path: string): string => tidyPath(path).toLowerCase();

/** The paths of one channel or page in one locale, with any values of its parameters. */
export class ParameterRoute {
  /** What all of its paths begin with, as far as sample values tell. */
  readonly lead: string;

  constructor(
    readonly page: ParameterPage,
    readonly stored: WebPath,
    private readonly resolve: (values: PathValues) => string,
  ) {
    const samples = page.parameters.flatMap(({ name }) => ['a', 'z'].map((value) => resolve({ [name]: [value] })));
    this.lead = [stored.path, ...samples].map(keyOf).reduce(commonStart);
  }

  /** Undefined where the pattern leaves these values out, or makes a path of them that cannot be used. */
  pathOf(values: PathValues): string | undefined {
    const isPlain = (value: string): boolean => value.length <= MAX_VALUE_LENGTH && PLAIN_VALUE.test(value);
    if (!Object.values(values).flat().every(isPlain)) return undefined;
    const firstValues = Object.entries(values).map(([name, spellings]) => [name, spellings.slice(0, 1)] as const);
    const path = this.resolve(Object.fromEntries(firstValues));
    const isUsable = path.length <= MAX_PATH_LENGTH && !isSystemPath(path) && this.mayHave(path);
    return isUsable && keyOf(path) !== keyOf(this.stored.path) ? path : undefined;
  }

  mayHave(path: string): boolean {
    return keyOf(path).startsWith(this.lead);
  }

  /** The known values that give this path, in any letter case. */
  async valuesAt(path: string, known: PathValues): Promise<PathValues | undefined> {
    const key = keyOf(path);
    let combinations: PathValues[] = [{}];
    for (const [name, values] of Object.entries(known)) {
      const candidates = await this.candidatesIn(key, name, values);
      const extended = candidates.flatMap((spellings) =>
        combinations.map((other) => ({ ...other, [name]: spellings })),
      );
      combinations = [...combinations, ...extended].slice(0, MAX_COMBINATIONS);
    }
    return combinations.find((values) => this.pathOf(values)?.toLowerCase() === key);
  }

  /** The values whose own part of a path is somewhere in this one, the longest first. */
  private async candidatesIn(key: string, name: string, values: string[]): Promise<string[][]> {
    const bare = keyOf(this.stored.path);
    const spellingsByPath = new Map<string, string[]>();
    await mapYielding(values, (value) => {
      const path = this.pathOf({ [name]: [value] })?.toLowerCase();
      if (!path || !key.includes(addedPart(bare, path))) return;
      spellingsByPath.set(path, [...(spellingsByPath.get(path) ?? []), value]);
    });
    const longestFirst = [...spellingsByPath].sort(([a], [b]) => b.length - a.length);
    return longestFirst.slice(0, MAX_CANDIDATES).map(([, spellings]) => spellings);
  }
}

function commonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

/** What `path` has between the beginning and the end that it shares with `bare`, without the separators around it. */
function addedPart(bare: string, path: string): string {
  const start = commonStart(bare, path).length;
  const room = Math.min(bare.length, path.length) - start;
  let shared = 0;
  while (shared < room && bare.at(-1 - shared) === path.at(-1 - shared)) shared++;
  return path.slice(start, path.length - shared).replace(/^[/-]|[/-]$/g, '');
}

/** False where it is certain without a query: `paramsPath` writes the name of each parameter. */
export function mayHoldParameters(catalog: Catalog, { properties, parameters }: ParameterPage, path: string): boolean {
  const patterns = properties[PATTERN_PROPERTY] ?? [];
  const omitsNames = patterns.some((pattern) => /\bparam(Values|eters)?\b|\bparamsPath\b(?!\s*\})/.test(pattern));
  if (omitsNames || resolversFor(catalog, properties).length > 0) return true;
  return parameters.some(({ name }) => keyOf(path).includes(normalizePath(`/${name}`) + '/'));
}

/** The routes of those pages that have a path in the locale. It leaves no tags. */
export function parameterRoutes(
  visit: Visit & { catalog: Catalog },
  pages: ParameterPage[],
  locale: string,
): Promise<ParameterRoute[]> {
  const { structure, catalog } = visit;
  return unrecorded(async () => {
    const nodes = pages.flatMap((page) => [page.owner, ...channelsAbove(structure, page)]);
    const paths = await cachedCurrentPaths(visit, [...new Set(nodes.map(({ id }) => id))], locale);
    return pages.flatMap((page) => routeOf(structure, catalog, page, paths) ?? []);
  });
}

/** Those below the website's root, whose paths can be part of the page's. */
function channelsAbove(structure: Structure, { owner, websiteId }: ParameterPage): Channel[] {
  const lineage = 'channelId' in owner ? structure.lineage(owner.channelId) : structure.lineage(owner.id).slice(0, -1);
  const rootIndex = lineage.findIndex(({ id }) => id === structure.website(websiteId).rootChannelId);
  return rootIndex < 0 ? [] : lineage.slice(rootIndex + 1);
}

function routeOf(
  structure: Structure,
  catalog: Catalog,
  page: ParameterPage,
  paths: Map<string, WebPath>,
): ParameterRoute | undefined {
  const stored = paths.get(page.owner.id);
  if (!stored) return undefined;
  const prefix = localePrefix(structure.website(page.websiteId), stored.locale);
  const isFriendly = ({ wanted, resourceId }: WebPath): boolean => wanted !== `${prefix}/${resourceId.toLowerCase()}`;
  const above = channelsAbove(structure, page).flatMap(({ id }) => paths.get(id) ?? []);
  const ancestralPath = above.findLast(isFriendly)?.path.slice(prefix.length) ?? null;
  const resource = resourceOf(structure, page.owner, stored.locale, ancestralPath);
  const resolvers = resolversFor(catalog, resource.properties);
  // A resolver is asked about each value, and would fill the log.
  let hasFailed = false;
  const logOnce: typeof logFailure = (...failure) => {
    if (!hasFailed) logFailure(...failure);
    hasFailed = true;
  };
  const bare = resolveFriendlyPath(resource, resolvers, logOnce);
  return new ParameterRoute(page, stored, (values) => {
    const path = resolveFriendlyPath(
      { ...resource, parameters: { ...resource.parameters, ...values } },
      resolvers,
      logOnce,
    );
    if (path === bare || path.length < 2) return stored.path;
    // The stored path may have got a suffix, and a website's root is at `/` whatever its pattern says.
    return tidyPath(bare.length > 1 && path.startsWith(bare) ? stored.path + path.slice(bare.length) : prefix + path);
  });
}
