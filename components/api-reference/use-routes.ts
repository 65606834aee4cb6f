import useSWR, { type SWRResponse } from 'swr';
import { API_BASE } from '@/lib/base/routing';
import type { JsonSchema } from '@/lib/definitions/fields';
import type { OpenApiDocument, OpenApiOperation } from '@/lib/entry/api';

export const DOCUMENT_PATH = `${API_BASE}/openapi.json`;

export interface Route extends OpenApiOperation {
  method: string;
  path: string;
}

export type Schemas = Partial<Record<string, JsonSchema>>;

/** In the order in which a path's routes are listed. */
const METHODS = ['get', 'post', 'patch', 'delete'];

async function readRoutes(): Promise<{ routes: Route[]; schemas: Schemas }> {
  const response = await fetch(DOCUMENT_PATH);
  if (!response.ok) throw new Error(response.statusText);
  const { paths, components } = (await response.json()) as OpenApiDocument;
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods)
      .toSorted(([a], [b]) => METHODS.indexOf(a) - METHODS.indexOf(b))
      .map(([method, operation]) => ({ ...operation, method: method.toUpperCase(), path })),
  );
  // What is required comes first.
  for (const { parameters } of routes) parameters.sort((a, b) => Number(b.required) - Number(a.required));
  return { routes, schemas: components.schemas };
}

/** From the OpenAPI document itself, so that the two cannot differ. */
export function useRoutes(): SWRResponse<{ routes: Route[]; schemas: Schemas }, Error> {
  return useSWR(DOCUMENT_PATH, readRoutes, { revalidateOnFocus: false });
}
