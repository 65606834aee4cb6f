import { formatMessage, message } from '@/lib/base/language';
import {
  type Actor,
  database,
  explainFailure,
  GUEST,
  isDatabaseUnavailable,
  type Operation,
  PorticoError,
} from '@/lib/base/platform';
import { ACCEPTANCE_HEADER, API_BASE, PREVIEW_PARAMETER, REPLAYED_HEADER } from '@/lib/base/routing';
import { operations, run } from '@/lib/entry/portal';
import type { NamedSchemas } from '@/lib/features/content-types';
import { signedInUser } from '@/lib/features/sign-in/session';
import { actorForToken } from '@/lib/model/access';
import { handlePreflight, withCors } from './cors';
import { withEtag } from './etags';
import { idempotencyOfHeader } from './idempotency-keys';
import { matchRoute } from './match-route';
import { openApiDocument } from './openapi';
import { readJsonBody } from './read-body';
import { readItemQuery } from './read-item-query';
import { withFileBody } from './with-file-body';

export const UNCACHED = { 'cache-control': 'no-store' };

/** A browser may keep the answer, and asks before each use. A shared cache keeps none. */
const REVALIDATED = 'private, no-cache';

export async function handleApiRequest(request: Request): Promise<Response> {
  if (request.method === 'OPTIONS') return handlePreflight(request);
  const response = await withEtag(request, await answerApiRequest(request));
  const isPreview = new URL(request.url).searchParams.has(PREVIEW_PARAMETER);
  if (response.headers.has('etag')) {
    response.headers.set('cache-control', isPreview ? 'no-store' : REVALIDATED);
    response.headers.append('vary', 'Authorization');
  }
  return withCors(request, response);
}

/** The routes are described to anyone at any time: also with a token that has ended, and while the database is away. */
async function contentSchemasFor(request: Request): Promise<NamedSchemas> {
  const actor = await actorOf(request).catch(() => GUEST);
  try {
    return await run(operations.getSchemas, {}, { actor });
  } catch (error) {
    if (isDatabaseUnavailable(error)) return {};
    throw error;
  }
}

async function answerApiRequest(request: Request): Promise<Response> {
  const url = new URL(request.url);
  const path = url.pathname.slice(API_BASE.length);
  try {
    if (path === '/openapi.json' && request.method === 'GET') {
      return Response.json(openApiDocument(await contentSchemasFor(request)));
    }
    const match = matchRoute(request.method, path);
    if ('allowed' in match) {
      const allow = match.allowed.join(', ');
      const reason = message('method_not_allowed', { path, allowed: allow, method: request.method });
      return errorResponse(new PorticoError(405, reason), { allow });
    }
    const { operation, parameters } = match;
    const actor = await actorOf(request);
    if (operation.route?.takesHost) parameters.host = url.searchParams.get('host') ?? request.headers.get('host') ?? '';
    const { output, headers } = await runWithRequest(request, operation, { actor }, parameters);
    const status = operation.route?.status ?? 200;
    return status === 204 ? new Response(null, { status, headers }) : Response.json(output, { status, headers });
  } catch (error) {
    return errorResponse(explainFailure(error));
  }
}

/** Gives the operation's output, and the headers of the answer. */
export async function runWithRequest(
  request: Request,
  operation: Operation,
  caller: { actor?: Actor; isFromScreen?: boolean },
  parameters = {},
): Promise<{ output: unknown; headers: Headers }> {
  const headers = new Headers(UNCACHED);
  const idempotency = operation.kind === 'read' ? undefined : idempotencyOfHeader(request);
  if (idempotency) {
    headers.set(REPLAYED_HEADER, 'false');
    idempotency.onReplay = () => headers.set(REPLAYED_HEADER, 'true');
  }
  const acceptance = request.headers.get(ACCEPTANCE_HEADER) ?? undefined;
  const output = await withInput(request, operation, (input) =>
    run(operation, { ...input, ...parameters }, { ...caller, idempotency, acceptance }),
  );
  return { output, headers };
}

/** The input is the request's JSON body, or its query and any file. */
async function withInput(
  request: Request,
  operation: Operation,
  call: (input: object) => Promise<unknown>,
): Promise<unknown> {
  const { searchParams } = new URL(request.url);
  const reads = operation.route?.itemQuery;
  const query = reads ? readItemQuery(searchParams, reads) : Object.fromEntries(searchParams);
  if (operation.route?.takesFile) return withFileBody(request, (body) => call({ ...query, body }));
  const hasBody = request.method === 'POST' || request.method === 'PATCH';
  return call(hasBody ? await readJsonBody(request) : query);
}

/** For routes outside the API that answer as it does. */
export async function answerAsJson(work: () => Promise<unknown>, status = 200, language?: string): Promise<Response> {
  let output: unknown;
  try {
    output = await work();
  } catch (error) {
    return errorResponse(explainFailure(error), {}, language);
  }
  return Response.json(output, { status, headers: UNCACHED });
}

/** Only a token counts. The session cookie does not, so no other site can make a browser call the API as its user. */
export async function actorOf(request: Request): Promise<Actor> {
  const header = request.headers.get('authorization');
  if (!header) return GUEST;
  const token = /^Bearer +(\S+)$/i.exec(header)?.[1];
  const actor = token && (await actorForToken(database().client, token));
  if (!actor) throw new PorticoError(401, message('invalid_token'));
  return actor;
}

/** For a download, which a browser asks for with its cookie and a program with its token. */
export function downloaderOf(request: Request): Promise<Actor | undefined> {
  return /^Bearer /i.test(request.headers.get('authorization') ?? '') ? actorOf(request) : signedInUser();
}

export function errorResponse(failure: PorticoError, extra: Record<string, string> = {}, language?: string): Response {
  const { statusCode, code, parameters, fields, fieldErrors, details } = failure;
  const conflict = 'conflict' in failure ? failure.conflict : undefined;
  const error = {
    statusCode,
    code,
    message: formatMessage(failure.reason, language),
    parameters,
    fields,
    fieldErrors,
    conflict,
    details,
  };
  const headers = { ...UNCACHED, ...(statusCode === 401 && { 'www-authenticate': 'Bearer' }), ...extra };
  return Response.json({ error }, { status: statusCode, headers });
}
