import { createHash } from 'node:crypto';

/** Whether `If-None-Match` names this tag. Weak and strong tags compare alike there. */
export function isUnchanged({ headers }: Request, tag: string): boolean {
  const known = headers.get('if-none-match')?.trim() ?? '';
  return known === '*' || (known.match(/"[^"]*"/g)?.includes(tag.replace(/^W\//, '')) ?? false);
}

/**
 * Tags a successful GET by its body, and answers 304 to a caller who has that. So the tag holds for whoever asks, and
 * nothing has to expire it. It is weak because the body may be compressed on its way.
 */
export async function withEtag(request: Request, response: Response): Promise<Response> {
  if (!['GET', 'HEAD'].includes(request.method) || response.status !== 200) return response;
  const body = Buffer.from(await response.arrayBuffer());
  const tag = `W/"${createHash('sha256').update(body).digest('base64url').slice(0, 27)}"`;
  const headers = new Headers(response.headers);
  headers.set('etag', tag);
  if (!isUnchanged(request, tag)) return new Response(body, { headers });
  headers.delete('content-type');
  return new Response(null, { status: 304, headers });
}
