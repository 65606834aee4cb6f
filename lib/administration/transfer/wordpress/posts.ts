import { decodeHTML } from 'entities';
import { DateTime } from 'luxon';
import type { XmlElement } from '@/lib/base/xml';
import { htmlToText, sanitizeHtml } from '@/lib/definitions/fields';
import { decodePath } from '@/lib/model/urls';

const MAX_ORDER = 1_000_000;

export interface Post {
  key: string;
  type: string;
  status: string;
  /** Private, or behind a password. */
  isSecret: boolean;
  title: string;
  slug: string | null;
  link: string;
  parentKey: string;
  order: number;
  date?: string;
  modified?: string;
  categories: string[];
  tags: string[];
  meta: Map<string, string[]>;
  fileUrl: string;
  excerpt: string;
}

/** WordPress allows markup and entities where Portico has plain text. */
export const plain = (html: string): string => htmlToText(sanitizeHtml(html));

/** A draft has only a local time, in a zone that the file does not name. */
function instantOf(item: XmlElement, name: string, timeZone: string): string | undefined {
  const read = (suffix: string, zone: string): DateTime =>
    DateTime.fromSQL(item.first(name + suffix)?.text ?? '', { zone });
  const date = [read('_gmt', 'UTC'), read('', timeZone)].find(({ isValid, year }) => isValid && year >= 1000);
  return date?.toJSDate().toISOString();
}

export function readPost(item: XmlElement, timeZone: string): Post {
  const text = (name: string): string => item.first(name)?.text ?? '';
  const terms = (domain: string): string[] =>
    item
      .all('category')
      .filter(({ attributes }) => attributes.domain === domain)
      .map((term) => decodeHTML(term.text).trim())
      .filter((name) => name !== '');
  const meta = new Map<string, string[]>();
  for (const each of item.all('wp_postmeta')) {
    const name = each.first('wp_meta_key')?.text ?? '';
    if (/^_(thumbnail_id|wp_(old_slug|attached_file|attachment_image_alt))$/.test(name)) {
      meta.set(name, [...(meta.get(name) ?? []), each.first('wp_meta_value')?.text ?? '']);
    }
  }
  const slug = decodePath(text('wp_post_name'))
    .replace(/\p{Cc}/gu, '')
    .slice(0, 255)
    .toWellFormed();
  const order = Math.trunc(Number(text('wp_menu_order'))) || 0;
  return {
    key: text('wp_post_id') || text('guid') || `line ${item.line}`,
    type: text('wp_post_type') || 'post',
    status: text('wp_status'),
    isSecret: text('wp_status') === 'private' || text('wp_post_password') !== '',
    title: plain(text('title')).slice(0, 1000).toWellFormed(),
    slug: /[\p{L}\p{N}]/u.test(slug) ? slug : null,
    link: text('link'),
    parentKey: text('wp_post_parent'),
    order: Math.max(-MAX_ORDER, Math.min(order, MAX_ORDER)),
    date: instantOf(item, 'wp_post_date', timeZone),
    modified: instantOf(item, 'wp_post_modified', timeZone),
    categories: [...new Set(terms('category'))],
    tags: terms('post_tag'),
    meta,
    fileUrl: text('wp_attachment_url'),
    excerpt: plain(text('excerpt_encoded')),
  };
}

export const isImported = ({ type, status }: Post): boolean =>
  ['post', 'page', 'attachment'].includes(type) && !['trash', 'auto-draft'].includes(status);

/** Visitors of the blog could see it, or will at its date. */
export const isPublic = ({ status, isSecret, date }: Post): boolean =>
  !isSecret && (status === 'publish' || (status === 'future' && date !== undefined));

/** The path of its permalink, and those of its earlier slugs. None where the blog addressed it by a query. */
export function pathsOf(post: Post): string[] {
  const url = URL.parse(post.link);
  const path = url && !url.search && isPublic(post) ? decodePath(url.pathname).replace(/(?<!\/)\/+$/, '') : '';
  const earlier = (post.meta.get('_wp_old_slug') ?? []).map((slug) =>
    path.replace(/(?<![^/])[^/]+$/, () => decodePath(slug)),
  );
  return [path, ...earlier].filter((each) => each.length > 1 && each.length < 2000 && !/\p{Cc}/u.test(each));
}
