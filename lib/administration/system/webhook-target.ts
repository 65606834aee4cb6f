// Which addresses a webhook may go to.
import { lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { FinalFailure, readSettings } from '@/lib/base/platform';
import { withoutBrackets } from '@/lib/base/routing';

/** Where Amazon, Google and Alibaba also hand out a machine's credentials, outside the link-local ranges. */
const METADATA_ADDRESSES = ['fd00:ec2::254', 'fd20:ce::254', '100.100.100.200'];

/** The IPv4 address that an IPv6 one stands for, if it does. */
function unwrapped(text: string): ipaddr.IPv4 | ipaddr.IPv6 {
  const address = ipaddr.parse(text);
  const bytes = address.toByteArray();
  if (['ipv4Mapped', 'rfc6052', 'rfc6145'].includes(address.range())) return ipaddr.fromByteArray(bytes.slice(-4));
  return address.range() === '6to4' ? ipaddr.fromByteArray(bytes.slice(2, 6)) : address;
}

/** Why a host is refused. A name never is: the rule is applied to its addresses, as they are looked up. */
export function refusalOfHost(host: string, targets = readSettings().webhookTargets): string | undefined {
  const text = withoutBrackets(host);
  if (!ipaddr.isValid(text)) return undefined;
  const address = unwrapped(text);
  if (address.range() === 'linkLocal' || METADATA_ADDRESSES.includes(address.toString()))
    return `It leads to ${text}, and no webhook may go to a link-local or metadata address.`;
  if (targets === 'public' && address.range() !== 'unicast')
    return `It leads to ${text}, and PORTICO_WEBHOOK_TARGETS allows only public addresses.`;
  return undefined;
}

/** The connection uses the very addresses that were checked, so a name cannot change in between. */
export const lookUpAllowed: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, { ...options, all: true }, (error, found) => {
    if (error) return callback(error, []);
    const refusal = found.map(({ address }) => refusalOfHost(address)).find(Boolean);
    if (refusal) return callback(new FinalFailure(refusal), []);
    if (options.all) return callback(null, found);
    callback(null, found[0]?.address ?? '', found[0]?.family);
  });
};
