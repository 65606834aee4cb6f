// Which addresses a webhook may go to.
import { lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { type Message, message } from '@/lib/base/language';
import { FinalFailure, readSettings } from '@/lib/base/platform';
import { withoutBrackets } from '@/lib/base/routing';

/** Where Amazon, Google and Alibaba also hand out a machine's credentials, outside the link-local ranges. */
const METADATA_ADDRESSES = ['fd00:ec2::254', 'fd20:ce::254', '100.100.100.200'];

/** The IPv4 address that an IPv6 one stands for, if it does. */
function unwrapIpv4(text: string): ipaddr.IPv4 | ipaddr.IPv6 {
  const address = ipaddr.parse(text);
  const bytes = address.toByteArray();
  if (['ipv4Mapped', 'rfc6052', 'rfc6145'].includes(address.range())) return ipaddr.fromByteArray(bytes.slice(-4));
  return address.range() === '6to4' ? ipaddr.fromByteArray(bytes.slice(2, 6)) : address;
}

/** Why a host is refused. A name never is: the rule is applied to its addresses, as they are looked up. */
export function refusalOfHost(host: string, targets = readSettings().webhookTargets): Message | undefined {
  const text = withoutBrackets(host);
  if (!ipaddr.isValid(text)) return undefined;
  const address = unwrapIpv4(text);
  if (address.range() === 'linkLocal' || METADATA_ADDRESSES.includes(address.toString())) {
    return message('webhook_target_link_local', { address: text });
  }
  if (targets === 'public' && address.range() !== 'unicast') {
    return message('webhook_target_private', { address: text });
  }
  return undefined;
}

/** The connection uses the very addresses that were checked, so a name cannot change in between. */
export const lookUpAllowed: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, { ...options, all: true }, (error, found) => {
    if (error) return callback(error, []);
    const refusal = found.map(({ address }) => refusalOfHost(address)).find(Boolean);
    if (refusal) return callback(new FinalFailure(403, refusal), []);
    if (options.all) return callback(null, found);
    callback(null, found[0]?.address ?? '', found[0]?.family);
  });
};
