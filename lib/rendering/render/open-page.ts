import { z } from 'zod';
import { DEVICE_PARAMETER, DEVICE_PATH, LOGIN_PATH, pathBelow, toQuery } from '@/lib/base/routing';
import { loadCatalog } from '@/lib/definitions/catalog';
import { type Device, DEVICES, localePrefix } from '@/lib/model/structure';
import { resolvePath, type Visit } from '@/lib/model/urls';
import {
  type PageRequest,
  type PageResolution,
  resolveParameterPath,
  typingOf,
  withoutPathValues,
} from '@/lib/rendering/doui';
import type { Redirect } from './answer';
import { linkedPage } from './linked-page';
import { localeOfPath } from './open-visit';

export const addressSchema = z.object({
  host: z.string(),
  path: z.string(),
  query: z.string().describe('The recognised parameters'),
  device: z.enum(DEVICES).optional().describe('Not known where the answer is for all guests'),
  isEditing: z.boolean().optional(),
  language: z.string().optional(),
});

export type Address = z.infer<typeof addressSchema>;

export interface OpenPage extends PageRequest {
  /** As it was asked for. */
  path: string;
  device?: Device;
}

export async function openPage(visit: Visit, { path, query, device, language, ...mode }: Address): Promise<OpenPage> {
  const isEditing = mode.isEditing && visit.actor.kind === 'user';
  const parameters = new URLSearchParams(query);
  return {
    ...visit,
    path,
    parameters,
    language,
    isEditing,
    typing: isEditing ? await typingOf(visit.db, visit.actor) : undefined,
    catalog: await loadCatalog(),
    locale: localeOfPath(visit.website, path),
    device: device ?? DEVICES.find((name) => name === parameters.get(DEVICE_PARAMETER)),
  };
}

/** A website's root shows its home link, if one applies. */
export async function resolvePage(page: OpenPage): Promise<PageResolution | { kind: 'dependsOnDevice' }> {
  const isRoot = page.path === (localePrefix(page.website, page.locale) || '/');
  const home = isRoot ? await linkedPage(page, { type: 'home' }) : undefined;
  if (home) return home === 'dependsOnDevice' ? { kind: home } : { kind: 'found', destination: home };
  const stored = await resolvePath(page, page.path);
  return stored.kind === 'missing' ? resolveParameterPath(page, page.path) : stored;
}

/** The request with the parameters that its path stands for. They win over the query's. */
export function withPathParameters(page: OpenPage, { parameterPath }: PageResolution): OpenPage {
  if (!parameterPath) return page;
  const parameters = withoutPathValues(page.parameters, parameterPath);
  for (const [name, values] of Object.entries(parameterPath.values)) {
    for (const value of values) parameters.append(name, value);
  }
  return { ...page, parameters, parameterPath };
}

/** A cached page cannot read the request, so it sends the visitor to a route that can. */
export function handOver(route: typeof LOGIN_PATH | typeof DEVICE_PATH, { path, parameters }: OpenPage): Redirect {
  const encoded = path.toWellFormed().split('/').map(encodeURIComponent).join('/');
  return { status: 307, location: pathBelow(route, encoded + toQuery(parameters)) };
}
