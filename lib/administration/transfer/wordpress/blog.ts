import { idFrom } from '@/lib/base/platform';
import { isImported, plain, readPost, type Post } from './posts';
import { readWxr, type Damage } from './read-wxr';

/** What a first pass over the file finds: all but the posts' texts. */
export interface Blog {
  title: string;
  /** The same for the same thing on every run, so that importing again adds nothing twice. */
  idOf(what: string): string;
  pages: Post[];
  attachments: Map<string, Post>;
  categories: Set<string>;
  /** The key of each post and page, by its address. */
  keys: Map<string, Pick<Post, 'key' | 'type'>>;
  postCount: number;
  leftOut: Map<string, number>;
  damage: Damage;
}

/** Without its scheme and what only the server reads. */
export const addressKey = (url: string): string =>
  url.replace(/^(https?:)?\/\/(www\.)?|#.*|\/(?=$|[?#])/gs, '').toLowerCase();

export function countInto(counts: Map<string, number>, what: string, more = 1): void {
  if (more > 0) counts.set(what, (counts.get(what) ?? 0) + more);
}

export async function readBlog(path: string, channelId: string, timeZone: string): Promise<Blog> {
  let home = '';
  const blog: Blog = {
    title: 'Blog',
    pages: [],
    attachments: new Map(),
    categories: new Set(),
    keys: new Map(),
    postCount: 0,
    leftOut: new Map(),
    damage: { controls: 0, undecodable: 0 },
    idOf: (what) => idFrom(`${channelId} ${addressKey(home)} ${what}`),
  };
  const seen = new Set<string>();
  for await (const element of readWxr(path, blog.damage)) {
    if (element.name === 'title') blog.title = plain(element.text).slice(0, 255).toWellFormed() || blog.title;
    if (element.name === 'link') home = element.text;
    if (element.name === 'wp_author') countInto(blog.leftOut, 'authors');
    if (element.name !== 'item') continue;
    const post = readPost(element, timeZone);
    const { key, type, status } = post;
    countInto(blog.leftOut, 'comments', element.all('wp_comment').length);
    countInto(
      blog.leftOut,
      'custom fields',
      element.all('wp_postmeta/wp_meta_key').filter(({ text }) => !text.startsWith('_')).length,
    );
    if (!isImported(post) || seen.has(type + key)) {
      const notImported = ['post', 'page'].includes(type)
        ? `${type}s in the state ${status}`
        : `entries of the type ${type}`;
      countInto(blog.leftOut, seen.has(type + key) ? 'repeats of an id' : notImported);
      continue;
    }
    seen.add(type + key);
    if (type === 'attachment') blog.attachments.set(key, post);
    else
      for (const url of [post.link, `${home}?${type === 'page' ? 'page_id' : 'p'}=${key}`])
        blog.keys.set(addressKey(url), { key, type });
    if (type === 'page') blog.pages.push(post);
    if (type === 'post') blog.postCount++;
    if (type === 'post' && post.categories[0]) blog.categories.add(post.categories[0]);
  }
  blog.keys.delete('');
  return blog;
}
