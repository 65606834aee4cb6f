import ipaddr from 'ipaddr.js';
import { readSettings } from './settings';

/** The Node host ends X-Forwarded-For with its own peer. What comes before that is believed only for trusted proxies. */
export function visitorAddress(headers: Pick<Headers, 'get'>): string {
  const hops = (headers.get('x-forwarded-for') ?? '').split(',').map((hop) => hop.trim());
  if (hops.length === 1) return (hops[0] ?? '').slice(0, 64);
  return (hops[Math.max(0, hops.length - 1 - readSettings().trustedProxies)] ?? '').slice(0, 64);
}

/** What limits count by: one subscriber holds a whole /64 of IPv6. */
export function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address.slice(0, 64);
  const bytes = ipaddr.process(address).toByteArray();
  return ipaddr.fromByteArray(bytes.fill(0, 8)).toString();
}
