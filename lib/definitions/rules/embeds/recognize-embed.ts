// Tells from an address alone what it shows. Nothing is ever fetched from it.
import type { Embed } from './embed';
import { MAP_PROVIDERS } from './maps';
import { VIDEO_PROVIDERS } from './videos';

const PROVIDERS = [...VIDEO_PROVIDERS, ...MAP_PROVIDERS];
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
  const host = url.host.replace(/^www\./, '');
  const known = PROVIDERS.find(({ hosts }) => hosts.test(host))?.read(url);
  if (known || url.protocol !== 'https:' || !isAllowed(url, allowedHosts)) return known;
  return { kind: 'page', provider: host, frameUrl: url.href, pageUrl: url.href };
}
