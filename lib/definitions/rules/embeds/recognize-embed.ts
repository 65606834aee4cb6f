// Tells from an address alone what it shows. Nothing is ever fetched from it.
import { type Message, message } from '@/lib/base/language';
import type { Embed, Provider } from './embed';
import { MAP_PROVIDERS } from './maps';
import { VIDEO_PROVIDERS } from './videos';

const PROVIDERS = [...VIDEO_PROVIDERS, ...MAP_PROVIDERS];
const SHORT_LINK_HOSTS = /^((maps\.app\.)?goo\.gl|g\.co|share\.google|bit\.ly)$/;
const MAX_PASTED_LENGTH = 8000;

/** The address in what a person pasted: a frame's code, or an address with or without its `https://`. */
export function pastedAddress(pasted: string): string {
  const text = pasted.trim();
  if (text.length > MAX_PASTED_LENGTH) return text;
  const source = /^<(?:[^]*<)?iframe\s(?:[^<>]*\s)?src\s*=\s*["']?([^\s"'<>]+)/i.exec(text)?.[1];
  const address = source?.replace(/&(amp|#0?38);/g, '&') ?? text;
  if (address.startsWith('//')) return `https:${address}`;
  return /^[\w-]+(\.[\w-]+)+\/\S*$/.test(address) ? `https://${address}` : address;
}

function webAddress(address: string): URL | undefined {
  if (address.length > MAX_PASTED_LENGTH || !/^https?:\/\/\S+$/i.test(address)) return undefined;
  try {
    const url = new URL(address);
    return url.username || url.password ? undefined : url;
  } catch {
    return undefined;
  }
}

const siteOf = ({ host }: URL): string => host.replace(/^www\./, '');

const providerOf = (url: URL): Provider | undefined => PROVIDERS.find(({ hosts }) => hosts.test(siteOf(url)));

/** `*.example.org` allows all hosts below that one. */
function isAllowed({ host }: URL, allowedHosts: string[]): boolean {
  return allowedHosts.some((allowed) =>
    allowed.startsWith('*.') ? host.endsWith(allowed.slice(1)) : host === allowed,
  );
}

/** Undefined for what cannot be shown in a frame. It takes whatever `pastedAddress` does. */
export function recognizeEmbed(pasted: string, allowedHosts: string[] = []): Embed | undefined {
  const url = webAddress(pastedAddress(pasted));
  if (!url) return undefined;
  const known = providerOf(url)?.read(url);
  if (known || url.protocol !== 'https:' || !isAllowed(url, allowedHosts)) return known;
  return { kind: 'page', provider: siteOf(url), frameUrl: url.href, pageUrl: url.href };
}

/** What the providers put into the code that they offer. It says less than the title that a frame gets without one. */
const STOCK_TITLE = /^(YouTube video player|vimeo-player)$/i;
const MAX_TITLE_LENGTH = 255;

/** The fields of the block that takes the place of a frame with a video or a map. */
export function embedOfFrame(source: string, title: string): { url: string; title?: string } | undefined {
  const url = pastedAddress(source);
  if (!recognizeEmbed(url)) return undefined;
  const ownTitle = title.trim().replace(STOCK_TITLE, '');
  return ownTitle ? { url, title: [...ownTitle].slice(0, MAX_TITLE_LENGTH).join('') } : { url };
}

/** For an address that `recognizeEmbed` does not take. */
export function whyNotFramed(address: string): Message {
  const url = webAddress(address);
  if (!url) return message('embed_not_web');
  const { host } = url;
  if (SHORT_LINK_HOSTS.test(host)) return message('embed_short_link');
  if (providerOf(url)) return message('embed_nothing_there', { host });
  return url.protocol === 'https:' ? message('embed_host_not_allowed', { host }) : message('embed_not_https');
}
