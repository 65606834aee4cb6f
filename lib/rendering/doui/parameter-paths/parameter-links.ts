// A link gets a path with parameters only if that path leads back to the same page and values. Any other keeps its query.
import { toQuery } from '@/lib/base/routing';
import {
  findPath,
  findPaths,
  parameterPages,
  type ParameterRoute,
  parameterRoutes,
  pathKey,
  type PathValues,
  recordParameterPages,
} from '@/lib/model/urls';
import type { InterfaceRequest, PageRequest, ParameterPath } from '../request';
import { knownValues } from './known-values';

/** Undefined unless the channel or page is in the visitor's website, and can have one of these parameters in its path. */
async function routeFor(page: PageRequest, ownerId: string, names: string[]): Promise<ParameterRoute | undefined> {
  const target = parameterPages(page.structure, page.catalog).find(({ owner }) => owner.id === ownerId);
  recordParameterPages(ownerId);
  if (target?.websiteId !== page.website.id || !target.parameters.some(({ name }) => names.includes(name))) {
    return undefined;
  }
  const [route] = await parameterRoutes(page, [target], page.locale);
  return route;
}

/** The path of a channel or page with as many of these parameters as can stand in it. */
export async function parameterPathOf(
  page: PageRequest,
  ownerId: string,
  parameters: URLSearchParams,
): Promise<ParameterPath | undefined> {
  const route = parameters.size > 0 ? await routeFor(page, ownerId, [...parameters.keys()]) : undefined;
  if (!route) return undefined;
  const values: PathValues = {};
  for (const parameter of route.page.parameters) {
    const { name } = parameter;
    const given = parameters.getAll(name);
    const paths = new Set(given.map((value) => route.pathOf({ [name]: [value] })));
    if (paths.size !== 1 || paths.has(undefined)) continue;
    const known = await knownValues(page, parameter);
    const inLowerCase = new Set(known.map((value) => value.toLowerCase()));
    if (given.every((value) => inLowerCase.has(value.toLowerCase()))) values[name] = given;
  }
  const path = route.pathOf(values);
  if (!path) return undefined;
  const readBack = await route.valuesAt(path, values);
  const comesBack = Object.keys(readBack ?? {}).length === Object.keys(values).length;
  const isTaken = comesBack && (await findPath(page.db, page.website.id, path));
  return comesBack && !isTaken ? { path, values } : undefined;
}

/** By tag. Those of rows that a visitor is shown are known values, which saves reading all others. */
export async function pathsOfTags(
  { page, instance }: InterfaceRequest,
  name: string,
  tags: string[],
): Promise<Map<string, string>> {
  // A preview shows tags that no published row has yet.
  const route = page?.isLive ? await routeFor(page, instance.channelId, [name]) : undefined;
  const sources = route?.page.parameters.find((parameter) => parameter.name === name)?.sources ?? [];
  if (!page || !route || !sources.some(({ placed }) => placed.serviceInstanceId === instance.id)) return new Map();
  const paths = [...new Set(tags)].flatMap((tag) => {
    const path = route.pathOf({ [name]: [tag] });
    return path ? [[tag, path] as const] : [];
  });
  const taken = await findPaths(page.db, page.website.id, [...new Map(paths).values()]);
  const takenKeys = new Set(taken.map(({ key }) => key));
  return new Map(paths.filter(([, path]) => !takenKeys.has(pathKey(page.website.id, path))));
}

export function withoutPathValues(parameters: URLSearchParams, { values }: ParameterPath): URLSearchParams {
  return new URLSearchParams([...parameters].filter(([name]) => !Object.hasOwn(values, name)));
}

/** A link to the page that is being shown, with these parameters. */
export function hrefOnPage(
  { page, path }: Pick<InterfaceRequest, 'page' | 'path'>,
  parameters: URLSearchParams,
): string {
  const shown = page?.parameterPath;
  const isKept = ([name, values]: [string, string[]]): boolean => parameters.getAll(name).join() === values.join();
  if (!shown || !Object.entries(shown.values).every(isKept)) return path + toQuery(parameters);
  return shown.path + toQuery(withoutPathValues(parameters, shown));
}
