import { message } from '@/lib/base/language';
import { type Operation, PorticoError } from '@/lib/base/platform';
import { restOperations } from '@/lib/entry/portal';
import { decodePath } from '@/lib/model/urls';

function parametersOf(pattern: string, path: string): Record<string, string> | undefined {
  const expected = pattern.split('/');
  const actual = path.split('/');
  if (expected.length !== actual.length) return undefined;
  const parameters: Record<string, string> = {};
  for (const [index, segment] of expected.entries()) {
    if (segment.startsWith('{')) parameters[segment.slice(1, -1)] = decodePath(actual[index] ?? '');
    else if (segment !== actual[index]) return undefined;
  }
  return parameters;
}

export type RouteMatch = { operation: Operation; parameters: Record<string, string> } | { allowed: string[] };

export function matchRoute(method: string, path: string): RouteMatch {
  const matches = restOperations.flatMap((operation) => {
    const parameters = operation.route && parametersOf(operation.route.path, path);
    return parameters ? { operation, parameters } : [];
  });
  if (matches.length === 0) throw new PorticoError(404, message('no_such_route', { path }));
  const routeMethod = method === 'HEAD' ? 'GET' : method;
  const match = matches.find(({ operation }) => operation.route?.method === routeMethod);
  return match ?? { allowed: matches.flatMap(({ operation }) => operation.route?.method ?? []).sort() };
}
