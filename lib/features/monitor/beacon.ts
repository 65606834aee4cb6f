import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { stringifySetCookie } from 'cookie';
import { getLocation, parse, type ParseError } from 'jsonc-parser';
import { message } from '@/lib/base/language';
import { conflict, invalid, localRateLimiter, notFound, PorticoError, visitorAddress } from '@/lib/base/platform';
import { enqueue } from './buffer';
import { type Configuration, OFFSET_FIELD } from './configuration';
import { SERVER_EVENTS, textOf, type Values } from './fields';
import { readValues } from './read-values';
import {
  allowsCookies,
  COOKIES,
  cookiesOf,
  exclusionOf,
  fillFromVisitor,
  hasClientCookie,
  modeFor,
  type Visitor,
} from './visitor';
import { datedId } from './visitor-hash';

const DAY_MS = 86_400_000;
/** The longest that browsers keep one. */
const COOKIE_DAYS = 400;
const ACCEPTED_CONTENT_TYPE = /^(application\/json|text\/plain|plain\/text)\s*(;|$)/i;
/** The parser that locates a syntax error recurses, so a deeply nested body would overflow the stack. */
const MAX_BRACKETS = 1000;

const rateLimiter = localRateLimiter('beacons', 60);

export interface Beacon extends Visitor {
  eventId: string;
  /** As the query has it. */
  fromEventClient: string | null;
  /** The tracker says that its visitor has consented. */
  hasConsent: boolean;
  readBody(): Promise<Buffer>;
}

/** Takes one occurrence, and returns the cookies to set. */
export async function acceptBeacon(configuration: Configuration, beacon: Beacon): Promise<string[]> {
  const { headers, eventId } = beacon;
  const exclusion = exclusionOf(configuration, beacon);
  if (exclusion) throw new PorticoError(403, message('not_monitored', { exclusion }));
  await enforceRateLimit(visitorAddress(headers), configuration.settings.beaconsPerMinute);
  const event = configuration.events.get(eventId);
  if (!event) throw notFound('event', eventId);
  if (SERVER_EVENTS.includes(eventId)) {
    throw new PorticoError(403, message('event_recorded_by_server', { id: eventId }));
  }
  if (!event.isEnabled) throw conflict(message('event_disabled', { id: eventId }));
  if (!ACCEPTED_CONTENT_TYPE.test(headers.get('content-type') ?? 'text/plain')) {
    throw new PorticoError(415, message('unsupported_content_type'));
  }

  const isFromClient = isFromEventClient(beacon);
  const body = await beacon.readBody();
  const values = readValues(event.shape, withoutUser(parseBody(body)));
  normalizeTime(values);
  const mode = modeFor(configuration, beacon);
  const usesCookies = allowsCookies(mode, beacon.hasConsent || hasClientCookie(beacon));
  const wasCounted = mode === 'cookielessUntilConsent';
  if (isFromClient) fillFromVisitor(values, beacon, usesCookies);
  const cookies = isFromClient && usesCookies ? issueVisitorIds(values, beacon, wasCounted) : [];
  const isQueued = enqueue({ eventId, values, host: headers.get('host') ?? '' }, body.length);
  if (!isQueued) throw new PorticoError(503, message('monitor_busy'));
  return cookies;
}

async function enforceRateLimit(address: string, limit: number): Promise<void> {
  if (limit > 0 && (await rateLimiter.count(address)) > limit) {
    throw new PorticoError(429, message('too_many_occurrences', { max: limit }));
  }
}

function isFromEventClient({ fromEventClient, headers }: Beacon): boolean {
  if (fromEventClient !== null) {
    if (!/^(true|false)$/i.test(fromEventClient)) throw invalid({ fromEventClient: message('not_a_boolean') });
    return fromEventClient.toLowerCase() === 'true';
  }
  const referer = URL.parse(headers.get('referer') ?? '');
  const portalUrl = URL.parse(`${headers.get('x-forwarded-proto') ?? 'http'}://${headers.get('host')}`);
  // A proxy that ends TLS may not say so, and then neither address has a port.
  return !!referer && !!portalUrl && referer.host === portalUrl.host;
}

function parseBody(bytes: Buffer): Values {
  if (!isUtf8(bytes)) throw new PorticoError(400, message('body_not_utf8'));
  const text = bytes.toString().replace(/^\uFEFF/, '');
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    throw locateSyntaxError(text);
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw new PorticoError(400, message('body_not_an_object'));
  }
  return body as Values;
}

/** JSON.parse does not tell in which field it stopped. */
function locateSyntaxError(text: string): PorticoError {
  const errors: ParseError[] = [];
  if (text.split(/[[{]/).length < MAX_BRACKETS) parse(text, errors, { disallowComments: true });
  const [first] = errors;
  if (!first) return new PorticoError(400, message('body_not_json'));
  const field = getLocation(text, first.offset).path.filter(Boolean).join('.').slice(0, 200);
  const problem = message('body_not_json_at', { position: first.offset + 1 });
  return field ? invalid({ [field]: problem }) : new PorticoError(400, problem);
}

/** Who someone is follows from their `trackId` alone. */
function withoutUser(body: Values): Values {
  const trackId = body['lum_user.trackId'] ?? (body.lum_user as Values | undefined)?.trackId;
  for (const key in body) if (/^lum_user(\.|$)/.test(key)) delete body[key];
  body['lum_user.trackId'] = trackId;
  return body;
}

/** An offset, in milliseconds before now, wins over a date. Without either, the occurrence happened now. */
function normalizeTime(values: Values): void {
  const offset = values[OFFSET_FIELD] as number | undefined;
  const now = Date.now();
  delete values[OFFSET_FIELD];
  if (offset !== undefined) {
    const isValid = Number.isInteger(offset) && offset >= 0 && offset <= now;
    if (!isValid) throw invalid({ [OFFSET_FIELD]: message('not_milliseconds') });
    values['lum_event.datetime'] = new Date(now - offset).toISOString();
  } else if (!values['lum_event.datetime']) {
    values['lum_event.datetime'] = new Date(now).toISOString();
  } else if (Date.parse(textOf(values, 'lum_event.datetime')) > now + DAY_MS) {
    throw invalid({ 'lum_event.datetime': message('too_far_ahead') });
  }
}

/**
 * Puts the ids that the visitor lacks into `values`, and returns their cookies.
 * Scripts can read these, so that the tracker can remove them when consent is withdrawn.
 * @param wasCounted whether the visitor has been counted without cookies until now
 */
function issueVisitorIds(values: Values, beacon: Beacon, wasCounted: boolean): string[] {
  const received = cookiesOf(beacon);
  const secure = beacon.headers.get('x-forwarded-proto') === 'https';
  const cookies: string[] = [];
  for (const [fieldId, name] of Object.entries(COOKIES)) {
    if (received[name] || values[fieldId] !== undefined) continue;
    const id = randomUUID().replaceAll('-', '').toUpperCase();
    const value = wasCounted && fieldId === 'lum_client.lumisClientId' ? datedId(id) : id;
    values[fieldId] = value;
    const maxAge = fieldId === 'lum_client.httpSessionId' ? undefined : (COOKIE_DAYS * DAY_MS) / 1000;
    cookies.push(stringifySetCookie(name, value, { path: '/', sameSite: 'lax', secure, maxAge }));
  }
  return cookies;
}
