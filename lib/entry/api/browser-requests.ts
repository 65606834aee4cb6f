// What the routes that a browser's forms and links lead to have in common.
import { message } from '@/lib/base/language';
import { groupBy, PorticoError, readSettings } from '@/lib/base/platform';
import { asciiUrl } from '@/lib/base/routing';
import { readBody } from './read-body';

export const seeOther = (location: string): Response =>
  new Response(null, { status: 303, headers: { location: asciiUrl(location), 'cache-control': 'no-store' } });

export function isOwnOrigin(origin: string, headers: Pick<Headers, 'get'>): boolean {
  const host = headers.get('host')?.toLowerCase() ?? '';
  return URL.parse(origin)?.host === host || origin === readSettings().baseUrl;
}

/** Undefined where the browser does not say. */
function isFromOwnSite(headers: Headers): boolean | undefined {
  const site = headers.get('sec-fetch-site');
  if (site) return site === 'same-origin';
  const origin = headers.get('origin');
  return origin ? isOwnOrigin(origin, headers) : undefined;
}

/** The CSRF check. A cached page can hold no token, so it relies on the browser's Sec-Fetch-Site and Origin headers. */
export function refuseOtherSites({ headers }: Request, concernsSession: boolean): void {
  const isAllowed = isFromOwnSite(headers) ?? !concernsSession;
  if (!isAllowed) throw new PorticoError(403, message('cross_site_form'));
}

export const MAX_FORM_VALUES = 10_000;

export const storable = (text: string): string => text.replaceAll('\0', '').toWellFormed();

/** Counts what stands between the values, since parsing a million of them would take seconds. */
function refuseTooManyValues(bytes: Buffer, contentType: string): void {
  const isMultipart = /multipart/i.test(contentType);
  const separator = isMultipart ? /\r\ncontent-disposition/i : '&';
  // In a multipart body a separator also comes before the first value.
  const maxPieces = MAX_FORM_VALUES + (isMultipart ? 1 : 0);
  const pieces = bytes.toString('latin1').split(separator, maxPieces + 1);
  if (pieces.length > maxPieces) throw new PorticoError(413, message('too_many_form_values', { max: MAX_FORM_VALUES }));
}

export async function readForm(request: Request, limitKib: number): Promise<Record<string, string[]>> {
  const bytes = await readBody(request, limitKib);
  const contentType = request.headers.get('content-type') ?? '';
  refuseTooManyValues(bytes, contentType);
  const body = new Response(bytes, { headers: { 'content-type': contentType } });
  const form = await body.formData().catch(() => {
    throw new PorticoError(400, message('body_not_a_form'));
  });
  const texts = [...form].flatMap(([name, value]) => (typeof value === 'string' ? { name, value } : []));
  return Object.fromEntries(
    [...groupBy(texts, ({ name }) => storable(name))].map(([name, entries]) => [
      name,
      entries.map(({ value }) => storable(value)),
    ]),
  );
}
