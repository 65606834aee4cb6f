// Finds and replaces the portal's ids inside texts.
import { isId } from '@/lib/base/platform';
import type { Reference } from './field';

const LINK = /(\/lumis\/files\/|\blum(?:Item|Page|Channel)Id=)([\dA-F]{32})/gi;

const KINDS: Record<string, Reference['kind']> = {
  'lumitemid=': 'item',
  'lumpageid=': 'page',
  'lumchannelid=': 'channel',
};

/** What the portal's own addresses in a text lead to. */
export function linksIn(text: string): Reference[] {
  return Array.from(text.matchAll(LINK), ([, prefix = '', id = '']) => ({
    kind: KINDS[prefix.toLowerCase()] ?? 'file',
    id: id.toUpperCase(),
    isMention: true,
  }));
}

export function remapLinks(text: string, ids: Map<string, string>): string {
  return text.replace(LINK, (_link, prefix: string, id: string) => prefix + (ids.get(id.toUpperCase()) ?? id));
}

/** The ids of a text that holds nothing else, with commas between them. */
export function listedIds(text: string): string[] {
  const parts = text.split(',');
  return parts.every(isId) ? parts.map((id) => id.toUpperCase()) : [];
}

/** In a text that is a list of ids, or else in its links. */
export function remapIds(text: string, ids: Map<string, string>): string {
  if (listedIds(text).length === 0) return remapLinks(text, ids);
  const remapped = text.split(',').map((id) => ids.get(id.toUpperCase()) ?? id);
  return remapped.join(',');
}
