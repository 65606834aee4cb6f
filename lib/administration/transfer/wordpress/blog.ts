import { idFrom } from '@/lib/base/platform';
import { isImported, plain, type Post, readPost } from './posts';
import { type Damage, readWxr } from './read-wxr';
import { Tally } from './tally';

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
  leftOut: Tally;
  damage: Damage;
}

/** A URL for comparing: without its scheme, `www.`, fragment and trailing slash. */
export const addressKey = (url: string): string =>
  url.replace(/^(https?:)?\/\/(www\.)?|#.*|\/(?=$|[?#])/gs, '').toLowerCase();

function addPost(blog: Blog, post: Post, home: string): void {
  const { key, type } = post;
  if (type === 'attachment') {
    blog.attachments.set(key, post);
    return;
  }
  const shortLink = `${home}?${type === 'page' ? 'page_id' : 'p'}=${key}`;
  for (const url of [post.link, shortLink]) blog.keys.set(addressKey(url), { key, type });
  if (type === 'page') {
    blog.pages.push(post);
    return;
  }
  blog.postCount++;
  if (post.categories[0]) blog.categories.add(post.categories[0]);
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
    leftOut: new Tally(),
    damage: { controls: 0, undecodable: 0 },
    idOf: (what) => idFrom(`${channelId} ${addressKey(home)} ${what}`),
  };
  const seen = new Set<string>();
  for await (const element of readWxr(path, blog.damage)) {
    if (element.name === 'title') blog.title = plain(element.text).slice(0, 255).toWellFormed() || blog.title;
    if (element.name === 'link') home = element.text;
    if (element.name === 'wp_author') blog.leftOut.add('left_out_authors');
    if (element.name !== 'item') continue;
    const post = readPost(element, timeZone);
    const { key, type, status } = post;
    const customFields = element.all('wp_postmeta/wp_meta_key').filter(({ text }) => !text.startsWith('_'));
    blog.leftOut.add('left_out_comments', {}, element.all('wp_comment').length);
    blog.leftOut.add('left_out_custom_fields', {}, customFields.length);
    if (seen.has(type + key)) {
      blog.leftOut.add('left_out_repeats');
      continue;
    }
    if (!isImported(post)) {
      if (['post', 'page'].includes(type)) blog.leftOut.add('left_out_state', { type, state: status });
      else blog.leftOut.add('left_out_type', { type });
      continue;
    }
    seen.add(type + key);
    addPost(blog, post, home);
  }
  blog.keys.delete('');
  return blog;
}
