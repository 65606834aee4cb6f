import { type Message, message } from '@/lib/base/language';
import { localesOf, type Structure, type Website } from '@/lib/model/structure';
import type { Bundle } from '../bundle/bundle';
import type { Blog } from './blog';
import { BlogItems } from './blog-items';
import type { BlogFiles } from './blog-media';
import { blogElements } from './blog-structure';
import { isImported, isPublic, pathsOf, type Post, readPost } from './posts';
import { readWxr } from './read-wxr';
import { Tally } from './tally';

export interface BlogTarget {
  structure: Structure;
  website: Website;
  channelId: string;
}

/** As the report names it. */
function stateOf(post: Post): string {
  if (post.isSecret) return 'secret';
  if (!isPublic(post)) return 'draft';
  return post.status === 'future' ? 'scheduled' : 'published';
}

export function blogBundle(
  path: string,
  blog: Blog,
  files: BlogFiles,
  { structure, website, channelId }: BlogTarget,
): Bundle {
  const notes: Message[] = [];
  const [locale] = localesOf(website);
  const storedIds = [...files.values()].flatMap((file) => ('id' in file ? file.id : []));
  return {
    format: 'wordpress',
    notes,
    styles: [],
    blueprints: [],
    principals: new Map(),
    omitted: new Map(),
    fileIds: new Set(storedIds),
    elements: blogElements(blog, structure, channelId),
    itemCount: blog.categories.size + storedIds.length + blog.postCount + blog.pages.length,
    paths: blog.pages.flatMap((post) =>
      pathsOf(post).map((formerPath) => ({
        type: 'channel' as const,
        path: formerPath,
        locale,
        websiteId: website.id,
        resourceId: blog.idOf(`page ${post.key}`),
      })),
    ),
    async *items() {
      const items = new BlogItems(blog, files, website);
      const seen = new Set<string>();
      const states = new Tally();
      yield* items.libraries();
      for await (const element of readWxr(path)) {
        const post = element.name === 'item' && readPost(element, website.timeZone);
        if (!post || !isImported(post) || post.type === 'attachment' || seen.has(post.type + post.key)) continue;
        seen.add(post.type + post.key);
        states.add('blog_entries', { type: post.type, state: stateOf(post) });
        yield items.convertPost(post, element.first('content_encoded')?.text ?? '');
      }
      const { controls, undecodable } = blog.damage;
      items.leftOut.add('left_out_controls', {}, controls);
      items.leftOut.add('left_out_undecodable', {}, undecodable);
      const totals = message('blog_totals', { posts: blog.postCount, pages: blog.pages.length });
      notes.push(totals, ...states.notes, ...blog.leftOut.notes, ...items.leftOut.notes);
    },
  };
}
