import type { PropertyBag } from '@/lib/structure';

/** Something that can have a friendly path: a channel, a page, or a page showing one item. */
export interface WebResource {
  type: 'channel' | 'page' | 'content';
  id: string;
  locale: string;
  title: string;
  /** The slug if there is one, otherwise the title. */
  urlTitle: string;
  /** An item's publication date, in the website's time zone and padded with zeros. */
  date?: { year: string; month: string; day: string };
  /** The path of the nearest ancestor that has one, without the locale's prefix. */
  ancestralPath: string | null;
  parameters: Record<string, string[]>;
  properties: PropertyBag;
}

export interface UrlResolver {
  /**
   * @param currentPath what the previous resolver of the pipeline returned; empty for the first
   * @returns a path that begins with a slash, or an empty string for no friendly path
   */
  resolveFriendlyPath(resource: WebResource, currentPath: string): string;
}
