// Hosts belong to an environment, so a website keeps those that it has here, and takes none from another.
import { foldText, message } from '@/lib/base/language';
import { readSettings } from '@/lib/base/platform';
import { originOf } from '@/lib/model/urls';
import { type Elements, type Of, ofKind } from '../bundle/elements';
import { impliedWebsiteId } from '../structure-files/implied-website';
import type { Plan } from './plan';

type Website = Of<'website'>;
type Hosting = Pick<Website, 'hosts' | 'isDefault'>;

interface HostChoices {
  plan: Plan;
  current: Elements;
  after: Elements;
  host?: string;
}

const ownerOfHost = (websites: Website[], host: string): Website | undefined =>
  websites.find(({ hosts }) => hosts.includes(host));

/** Browsers take any name below `localhost` for their own machine, so the website can be looked at without DNS. */
function localHostFor({ name, id }: Website, others: Website[]): string {
  const words = foldText(name).match(/[a-z\d]+/g) ?? ['site'];
  const label = words.join('-').slice(0, 50).replace(/-$/, '');
  const suffix = ownerOfHost(others, `${label}.localhost`) ? `-${id.slice(0, 6).toLowerCase()}` : '';
  return `${label}${suffix}.localhost`;
}

/** Its own, as far as no other website has them. */
function hostingOfNew({ plan, current, host }: HostChoices, website: Website, others: Website[]): Hosting {
  const existing = others.filter(({ id }) => current.has(id));
  const hosts = website.hosts.filter((each) => !ownerOfHost(existing, each));
  const isImplied = website.id === impliedWebsiteId(website.rootChannelId);
  // Of several that an export implies, the last is the only one left to claim it.
  const isDefault = website.isDefault && !(isImplied ? others : existing).some((other) => other.isDefault);
  const isUnreachable = hosts.length === 0 && !isDefault && !host;
  if (isUnreachable && isImplied) return { hosts: [localHostFor(website, others)], isDefault };
  if (isUnreachable || hosts.length < website.hosts.length) {
    plan.note(message('website_needs_host', { name: website.name }));
  }
  return { hosts, isDefault };
}

export function chooseHosts(choices: HostChoices, website: Website): Hosting {
  const { plan, current, after, host } = choices;
  const others = ofKind(after.values(), 'website').filter(({ id }) => id !== website.id);
  const existing = current.get(website.id);
  const { hosts: own, isDefault } = existing?.kind === 'website' ? existing : hostingOfNew(choices, website, others);
  const owner = host && ownerOfHost(others, host);
  if (owner) plan.conflict(website, message('host_taken', { host, website: owner.name }));
  const hosts = host ? [...new Set([host, ...own])] : own;
  const isChosenHere = host !== undefined || (!existing && website.id === impliedWebsiteId(website.rootChannelId));
  if (isChosenHere && !owner) {
    const address = originOf({ ...website, hosts }, new URL(readSettings().address).host);
    plan.note(message('import_website_address', { name: website.name, address }));
  }
  return { hosts, isDefault };
}
