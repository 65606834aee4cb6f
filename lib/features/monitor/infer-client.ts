// What follows from a browser's address, user agent and referrer.
import { isIPv4 } from 'node:net';
import ipaddr from 'ipaddr.js';
import { isbot } from 'isbot';
import { LRUCache } from 'lru-cache';
import { type CityResponse, open, type Reader } from 'maxmind';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, portal, PorticoError, readSettings } from '@/lib/base/platform';
import { deviceOf } from '@/lib/model/structure';
import { setDefaults, textOf, type Values } from './fields';
import { toStorableText } from './read-values';
import { normalizeSource } from './source-names';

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

/** Empty for a link within the site, and where neither address is known. */
function referringSource(url: URL | null, referrer: URL | null): string {
  if (!referrer) return url ? 'direct' : '';
  return referrer.host === url?.host ? '' : referrer.hostname;
}

function inferOrigin(values: Values): void {
  const url = URL.parse(textOf(values, 'lum_client.url'));
  const referrer = URL.parse(textOf(values, 'lum_client.origin.url'));
  const utmParameter = (name: string): string =>
    toStorableText(url?.searchParams.get(`utm_${name}`) ?? '')
      .trim()
      .toLowerCase();
  const campaign = {
    source: utmParameter('source'),
    medium: utmParameter('medium'),
    name: utmParameter('campaign'),
    term: utmParameter('term'),
    content: utmParameter('content'),
  };
  if (url?.search) setDefaults(values, 'lum_client.origin.campaign', campaign);
  const source = textOf(values, 'lum_client.origin.campaign.source') || referringSource(url, referrer);
  setDefaults(values, 'lum_client.origin', { host: referrer?.hostname, source: normalizeSource(source) });
}

function locateAddress(geography: Reader<CityResponse> | undefined, ip: string): CityResponse | null {
  if (!geography || !ipaddr.isValid(ip)) return null;
  const withoutZone = ipaddr.process(ip).toString().replace(/%.*/, '');
  return geography.get(withoutZone);
}

export function inferClient(values: Values, geography: Reader<CityResponse> | undefined): void {
  const ip = textOf(values, 'lum_client.ip');
  const userAgent = textOf(values, 'lum_client.userAgent.string');
  if (userAgent) setDefaults(values, 'lum_client.device', { type: deviceTypeOf(userAgent) });
  const place = locateAddress(geography, ip);
  if (place) {
    setDefaults(values, 'lum_client.geoLocation', {
      countryCode: place.country?.iso_code,
      region: place.subdivisions?.[0]?.names.en,
      city: place.city?.names.en,
      latitude: place.location?.latitude,
      longitude: place.location?.longitude,
    });
  }
  inferOrigin(values);
}

/** Keeps 24 bits of an IPv4 address, and 48 of an IPv6 one. Null for what is no address. */
export function truncateAddress(ip: string): string | null {
  // Parsing is slow, and the commonest form needs none.
  if (isIPv4(ip)) return `${ip.slice(0, ip.lastIndexOf('.'))}.0`;
  if (!ipaddr.isValid(ip)) return null;
  const bytes = ipaddr.process(ip).toByteArray();
  const isIpv4 = bytes.length === 4;
  bytes.fill(0, isIpv4 ? 3 : 6);
  return ipaddr.fromByteArray(bytes).toString();
}
