import ipaddr from 'ipaddr.js';
import { readSettings } from './settings';

const MAX_ADDRESS_LENGTH = 64;
/** One subscriber holds a whole /64 of IPv6. */
const IPV6_NETWORK_BYTES = 8;

/** The Node host ends X-Forwarded-For with its own peer. What comes before that is believed only for trusted proxies. */
export function visitorAddress(headers: Pick<Headers, 'get'>): string {
  const hops = (headers.get('x-forwarded-for') ?? '').split(',').map((hop) => hop.trim());
  const index = hops.length === 1 ? 0 : Math.max(0, hops.length - 1 - readSettings().trustedProxies);
  return (hops[index] ?? '').slice(0, MAX_ADDRESS_LENGTH);
}

/** What rate limits count by: an IPv4 address, or the network of an IPv6 address. */
export function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address.slice(0, MAX_ADDRESS_LENGTH);
  const bytes = ipaddr.process(address).toByteArray();
  bytes.fill(0, IPV6_NETWORK_BYTES);
  return ipaddr.fromByteArray(bytes).toString();
}
