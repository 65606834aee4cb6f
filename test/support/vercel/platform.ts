// Stands in for what only Vercel runs: its router and its cache, with the limits in its manual. The functions are the real ones.
import { AsyncLocalStorage } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer, request as httpRequest } from 'node:http';
import { createRequire } from 'node:module';
import { buffer, json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import mime from 'mime';
import { launch } from '../processes';
import { followRoutes } from './router';

const MAX_TAGS = 128;
const MAX_BODY_BYTES = 4_500_000;
const HOST = fileURLToPath(new URL('function-host.cjs', import.meta.url));
const PURGE_PATH = '/_platform/purge';

/** Which path a cached route's function is called with is not documented, so tests try each that Next is written for. */
export const PATHS_OF_A_CALL = ['asked', 'rewritten', 'matched'];

export class Platform {
  cache = new Map();
  pathOfCall = 'asked';
  #ports = new Map();
  #processes = [];

  /** @param tools `node`, and the `node_modules` of Vercel's command, which has its edge runtime */
  constructor(output, env, tools) {
    Object.assign(this, { output, env, tools });
  }

  async start(port) {
    this.origin = `http://127.0.0.1:${port}`;
    this.server = createServer((request, response) =>
      this.#answer(request).then(
        ({ status, headers, body }) => response.writeHead(status, headers).end(body),
        (error) => response.writeHead(502).end(error.stack),
      ),
    );
    await once(this.server.listen(port, '127.0.0.1'), 'listening');
  }

  async stop() {
    this.server?.close();
    for (const { child } of this.#processes) child.kill();
    await Promise.all(this.#processes.map(({ exited }) => exited));
  }

  get log() {
    return this.#processes.map(({ output }) => output).join('');
  }

  #purge(tags) {
    for (const [key, entry] of this.cache) if (tags.some((tag) => entry.tags.includes(tag))) this.cache.delete(key);
    return { status: 204 };
  }

  async #answer(incoming) {
    if (incoming.url === PURGE_PATH) return this.#purge(await json(incoming));
    const asked = new URL(incoming.url, `http://${incoming.headers.host}`);
    const request = { method: incoming.method, url: new URL(asked), headers: { ...incoming.headers } };
    const { functions, routes, staticFolder } = this.output;
    const isStatic = (path) => statSync(staticFolder + path, { throwIfNoEntry: false })?.isFile();
    const routed = await followRoutes(routes, request, {
      exists: (path) => functions.has(path) || isStatic(path),
      runMiddleware: (seen) => this.#runMiddleware(seen),
    });
    const { target, headers } = routed;
    if (!target) return routed;
    if (isStatic(target)) {
      return {
        status: 200,
        headers: { ...headers, 'content-type': mime.getType(target) },
        body: readFileSync(staticFolder + target),
      };
    }
    const call = { ...routed, ...functions.get(target), asked, body: await buffer(incoming) };
    const answer = await (call.prerender ? this.#prerendered(call) : this.#dynamic(call));
    return { ...answer, headers: { ...headers, ...answer.headers } };
  }

  #runMiddleware({ method, url, headers }) {
    if (!this.middleware) {
      const { folder, config } = this.output.functions.get('/middleware').bundle;
      const require = createRequire(`${this.tools.modules}/`);
      const globals = { require, AsyncLocalStorage, process: { env: { ...this.env, ...config.environment } } };
      const runtime = new (require('edge-runtime').EdgeRuntime)({
        extend: (context) => Object.assign(context, globals),
      });
      const code = readFileSync(`${folder}/${config.entrypoint}`, 'utf8');
      runtime.evaluate(code.replace(/^ *export default /m, 'globalThis.handler = '));
      this.middleware = runtime.context;
    }
    const { handler, Request } = this.middleware;
    return handler(new Request(url.href, { method, headers }), { waitUntil() {} });
  }

  /** Only the parameters and headers that the route allows reach its function, and only the parameters split the cache. */
  #prerendered({ request, target, rewrittenPath, asked, bundle, prerender }) {
    const query = new URLSearchParams(
      [...request.url.searchParams].filter(([name]) => prerender.allowQuery.includes(name)),
    );
    const allowed = Object.entries(request.headers).filter(([name]) =>
      [...prerender.allowHeader, 'rsc'].includes(name),
    );
    const headers = { ...Object.fromEntries(allowed), 'x-matched-path': target, 'x-now-route-matches': String(query) };
    const path = { asked: asked.pathname, rewritten: rewrittenPath, matched: target }[this.pathOfCall];
    return this.#throughCache(`${target}?${query}`, async () => {
      const answer = await this.#invoke(bundle, { method: 'GET', path: `${path}?${query}`, headers });
      const isKept = /s-maxage=\d{2,}/.test(answer.headers['cache-control']);
      return { ...answer, tags: isKept && answer.headers['x-next-cache-tags'] };
    });
  }

  #dynamic({ request: { method, url, headers }, target, asked, bundle, body }) {
    const invoke = async () => {
      const path = asked.pathname + url.search;
      const answer = await this.#invoke(
        bundle,
        { method, path, headers: { ...headers, 'x-matched-path': target } },
        body,
      );
      const isShared =
        answer.headers['vercel-cdn-cache-control'] && !/private|no-/.test(answer.headers['cache-control']);
      return { ...answer, tags: isShared && answer.status === 200 && answer.headers['vercel-cache-tag'] };
    };
    const isCacheable = method === 'GET' && !headers.authorization && !headers.range;
    return isCacheable ? this.#throughCache(asked.href, invoke) : invoke();
  }

  async #throughCache(key, produce) {
    const kept = this.cache.get(key);
    const answer = kept ?? (await produce());
    if (!kept && answer.tags) this.cache.set(key, { ...answer, tags: answer.tags.split(',').slice(0, MAX_TAGS) });
    return { ...answer, headers: { ...answer.headers, 'x-vercel-cache': kept ? 'HIT' : 'MISS' } };
  }

  async #startFunction({ folder, config }) {
    const env = { ...this.env, ...config.environment, PLATFORM_PURGE_URL: this.origin + PURGE_PATH };
    const started = launch([`${folder}/${config.handler}`], env, [this.tools.node, HOST], folder);
    this.#processes.push(started);
    return (await started.until(/Listening on (\d+)\./))[1];
  }

  async #invoke(bundle, options, body) {
    if (!this.#ports.has(bundle)) this.#ports.set(bundle, this.#startFunction(bundle));
    const port = await this.#ports.get(bundle);
    const outgoing = httpRequest({
      ...options,
      headers: { ...options.headers, 'x-invocation-id': randomUUID() },
      host: '127.0.0.1',
      port,
      agent: false,
    });
    const [response] = await once(outgoing.end(body?.length ? body : undefined), 'response');
    const bytes = await buffer(response);
    if (bytes.length > MAX_BODY_BYTES) throw new Error('FUNCTION_RESPONSE_PAYLOAD_TOO_LARGE');
    const headers = {
      ...response.headers,
      ...(response.headers.location && { location: response.headersDistinct.location }),
    };
    for (const name of ['connection', 'transfer-encoding']) delete headers[name];
    return { status: response.statusCode, headers, body: bytes };
  }
}
