// What follows from a browser's address, user agent and referrer.
import ipaddr from 'ipaddr.js';
import { isbot } from 'isbot';
import { LRUCache } from 'lru-cache';
import { open, type CityResponse, type Reader } from 'maxmind';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, PorticoError, portal, readSettings } from '@/lib/base/platform';
import { deviceOf } from '@/lib/model/structure';
import { fill, textOf, type Values } from './fields';
import { storable } from './read-values';

const devices = new LRUCache<string, string>({
  max: 5000,
  memoMethod: (userAgent) => (isbot(userAgent) ? 'bot' : deviceOf(userAgent)),
});

export const deviceTypeOf = (userAgent: string): string => devices.memo(userAgent.slice(0, 500));

declare module '@/lib/base/platform/portal' {
  interface Portal {
    geography?: Promise<Reader<CityResponse>>;
  }
}

export async function openGeography(): Promise<Reader<CityResponse> | undefined> {
  const { geoIpFile } = readSettings();
  if (!geoIpFile) return undefined;
  const current = portal();
  current.geography ??= open<CityResponse>(geoIpFile, {
    watchForUpdates: true,
    watchForUpdatesNonPersistent: true,
  }).catch((error: unknown) => {
    throw new PorticoError(
      500,
      englishOnly(
        'invalid_setting',
        `PORTICO_GEOIP_FILE is not a MaxMind database that can be read: ${errorMessage(error)}`,
      ),
    );
  });
  return current.geography;
}

/** The names that a link's `utm_source` usually gives the same places. */
const KNOWN_SOURCES: [RegExp, string][] = [
  [
    /(^|\.)(google|bing|yahoo|duckduckgo|baidu|yandex|ecosia|facebook|instagram|linkedin|youtube|reddit|pinterest|tiktok)\.(\w{2,3}|com?\.\w\w)$/,
    '',
  ],
  [/^lnkd\.in$/, 'linkedin'],
  [/^(t\.co|x\.com|twitter(\.com)?)$/, 'x'],
];

function sourceNamed(given: string): string {
  const name = given
    .trim()
    .toLowerCase()
    .replace(/^www\./, '');
  for (const [pattern, source] of KNOWN_SOURCES) {
    const match = pattern.exec(name);
    if (match) return source || (match[2] ?? name);
  }
  return name;
}

function inferOrigin(values: Values): void {
  const url = URL.parse(textOf(values, 'lum_client.url'));
  const origin = URL.parse(textOf(values, 'lum_client.origin.url'));
  const tag = (name: string): string =>
    storable(url?.searchParams.get(`utm_${name}`) ?? '')
      .trim()
      .toLowerCase();
  const campaign = {
    source: tag('source'),
    medium: tag('medium'),
    name: tag('campaign'),
    term: tag('term'),
    content: tag('content'),
  };
  if (url?.search) fill(values, 'lum_client.origin.campaign', campaign);
  const isWithin = origin && origin.host === url?.host;
  const source =
    textOf(values, 'lum_client.origin.campaign.source') || (isWithin ? '' : (origin?.hostname ?? (url && 'direct')));
  fill(values, 'lum_client.origin', { host: origin?.hostname, source: source && sourceNamed(source) });
}

export function inferClient(values: Values, places: Reader<CityResponse> | undefined): void {
  const ip = textOf(values, 'lum_client.ip');
  const userAgent = textOf(values, 'lum_client.userAgent.string');
  if (userAgent) fill(values, 'lum_client.device', { type: deviceTypeOf(userAgent) });
  const place = places && ipaddr.isValid(ip) ? places.get(ipaddr.process(ip).toString().replace(/%.*/, '')) : undefined;
  if (place)
    fill(values, 'lum_client.geoLocation', {
      countryCode: place.country?.iso_code,
      region: place.subdivisions?.[0]?.names.en,
      city: place.city?.names.en,
      latitude: place.location?.latitude,
      longitude: place.location?.longitude,
    });
  inferOrigin(values);
}

/** Keeps 24 bits of an IPv4 address, and 48 of an IPv6 one. Null for what is no address. */
export function truncated(ip: string): string | null {
  if (!ipaddr.isValid(ip)) return null;
  const bytes = ipaddr.process(ip).toByteArray();
  return ipaddr.fromByteArray(bytes.fill(0, bytes.length === 4 ? 3 : 6)).toString();
}
