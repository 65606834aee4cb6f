// Follows the routes of a build, phase by phase, as far as Next's builder uses them.

function valueOf({ type, key }, { headers, url }) {
  if (type === 'header') return headers[key] ?? null;
  if (type === 'query') return url.searchParams.get(key);
  return new URLSearchParams(headers.cookie?.replaceAll('; ', '&')).get(key);
}

/** The named groups, or null where the condition does not hold. */
function groupsOf(condition, request) {
  const value = valueOf(condition, request);
  const match = value === null ? null : new RegExp(`^(?:${condition.value ?? '.*'})$`).exec(value);
  return match && { ...match.groups };
}

function matchRoute(route, request) {
  const match = new RegExp(`^(?:${route.src})$`, 'i').exec(request.url.pathname);
  const found = (route.has ?? []).map((condition) => groupsOf(condition, request));
  if (!match || found.includes(null) || route.missing?.some((condition) => groupsOf(condition, request))) return null;
  return Object.assign({ ...match, ...match.groups }, ...found);
}

function routesOfPhase(routes, wanted) {
  let phase = 'first';
  return routes.filter((route) => {
    phase = route.handle ?? phase;
    return phase === wanted && !route.handle;
  });
}

async function applyMiddleware(request, runMiddleware) {
  const response = await runMiddleware(request);
  const rewrite = response.headers.get('x-middleware-rewrite');
  if (!rewrite && !response.headers.has('x-middleware-next')) {
    throw new Error(`The middleware answered ${response.status}.`);
  }
  if (rewrite) request.url = new URL(rewrite, request.url);
  for (const name of response.headers.get('x-middleware-override-headers')?.split(',') ?? []) {
    request.headers[name] = response.headers.get(`x-middleware-request-${name}`);
  }
}

/** Resolves with the output that answers a request, as `target`, or with a status of the routes' own. */
export async function followRoutes(routes, request, { exists, runMiddleware }) {
  const result = { request, headers: {} };
  let hasRunMiddleware = false;
  for (const phase of ['first', 'filesystem', 'rewrite']) {
    for (const route of routesOfPhase(routes, phase)) {
      const groups = matchRoute(route, request);
      if (!groups || route.transforms) continue;
      const fill = (text, encode = String) => text.replace(/\$(\w+)/g, (_, name) => encode(groups[name] ?? ''));
      if (route.middlewarePath && !hasRunMiddleware) await applyMiddleware(request, runMiddleware);
      hasRunMiddleware ||= Boolean(route.middlewarePath);
      for (const [name, value] of Object.entries(route.headers ?? {})) result.headers[name.toLowerCase()] = fill(value);
      if (route.status) return { ...result, status: route.status };
      if (route.dest) {
        const [path, query = ''] = route.dest.split('?');
        result.rewrittenPath = request.url.pathname;
        request.url.pathname = fill(path);
        for (const [name, value] of new URLSearchParams(query)) {
          request.url.searchParams.set(name, fill(value, decodeURIComponent));
        }
      }
      if (!route.continue) break;
    }
    const target = decodeURI(request.url.pathname);
    if (exists(target)) return { ...result, target };
  }
  return { ...result, status: 404 };
}
