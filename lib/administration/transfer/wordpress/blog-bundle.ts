import type { Item } from '@/lib/model/content';
import { filePath, plainField, referencesOf } from '@/lib/definitions/fields';
import { message, type Message } from '@/lib/base/language';
import { ADMINISTRATORS } from '@/lib/base/platform';
import { localesOf, type Structure, type Website } from '@/lib/model/structure';
import type { Bundle } from '../bundle/bundle';
import type { PortableItem } from '../bundle/items';
import { addressKey, type Blog } from './blog';
import { fileNameOf, imageKey, type BlogFiles } from './blog-media';
import { blogElements } from './blog-structure';
import { convertHtml, type Converting } from './convert-html';
import { isImported, isOut, pathsOf, readPost, type Post } from './posts';
import { readWxr } from './read-wxr';
import { Tally } from './tally';

const LONG_AGO = '2000-01-01T00:00:00.000Z';

export interface BlogTarget {
  structure: Structure;
  website: Website;
  channelId: string;
}

class BlogItems {
  readonly leftOut = new Tally();
  private readonly locale;
  private readonly byImage;

  constructor(
    private readonly blog: Blog,
    private readonly files: BlogFiles,
    private readonly website: Website,
  ) {
    [this.locale] = localesOf(website);
    this.byImage = new Map([...blog.attachments.values()].map((post) => [imageKey(post.fileUrl), post]));
  }

  private idOf({ key, type }: Pick<Post, 'key' | 'type'>): string {
    return this.blog.idOf(`item ${key} ${type}`);
  }

  private isStored(post: Post | undefined): post is Post {
    return 'id' in (this.files.get(post?.key ?? '') ?? {});
  }

  private item(id: string, [instance, sourceId]: [string, string], fields: Item['fields'], post?: Post): PortableItem {
    const isLive = !post || isOut(post);
    const savedAt = post?.modified ?? post?.date ?? LONG_AGO;
    const files = Object.keys(fields).flatMap((fieldId) => {
      const field = plainField(fieldId, ['file', 'introductionImage'].includes(fieldId) ? 'file' : 'html');
      const named = referencesOf([field], fields).filter(({ kind }) => kind === 'file');
      return [...new Set(named.map((file) => file.id))].map((fileId) => ({ fileId, fieldId }));
    });
    const version = {
      version: 1,
      fields,
      files,
      savedAt,
      savedBy: null,
      transition: null,
      comment: null,
      isArchived: false,
      slug: post?.type === 'post' ? post.slug : null,
      publishStartDate: isLive || post.isSecret ? (post?.date ?? LONG_AGO) : null,
      publishEndDate: null,
      workflowState: isLive ? 'approved' : 'authoring',
    };
    return {
      id,
      serviceInstanceId: this.blog.idOf(instance),
      sourceId,
      importKey: null,
      createdAt: post?.date ?? savedAt,
      // So that publishing it by mistake shows it to nobody.
      audience: post?.isSecret ? [ADMINISTRATORS] : [],
      placements: [],
      paths:
        post?.type === 'post'
          ? pathsOf(post).map((path) => ({ path, websiteId: this.website.id, locale: this.locale }))
          : [],
      locales: [
        { locale: this.locale, publishedVersion: isLive ? 1 : null, scheduledVersion: null, versions: [version] },
      ],
    };
  }

  /** Files stay unpublished, and so are as visible as the posts that use them. */
  *libraries(): Iterable<PortableItem> {
    for (const name of this.blog.categories)
      yield this.item(this.blog.idOf(`category ${name}`), ['categories', 'category'], {
        name: name.slice(0, 100).toWellFormed(),
      });
    for (const [key, post] of this.blog.attachments) {
      const file = this.files.get(key);
      if (!file) continue;
      if ('leftOut' in file) this.leftOut.add(file.leftOut, file.parameters);
      else {
        const texts = {
          title: post.title || fileNameOf(post),
          alt: post.meta.get('_wp_attachment_image_alt')?.[0] ?? null,
        };
        const fields = { file: file.id, ...texts, caption: post.excerpt.slice(0, 1000).toWellFormed() || null };
        yield this.item(this.idOf(post), ['media', 'media'], fields, { ...post, status: 'draft', isSecret: false });
      }
    }
  }

  private converting(post: Post): Converting {
    const { blog } = this;
    const pathOf = (file: Post): string =>
      this.isStored(file) ? filePath(this.idOf(file), fileNameOf(file)) : (file as Post).fileUrl;
    return {
      leaveOut: (what) => this.leftOut.add(what),
      addressOf: (url) => {
        const file = this.byImage.get(imageKey(url));
        const linked = blog.keys.get(addressKey(url));
        if (this.isStored(file)) return pathOf(file);
        if (!linked) return undefined;
        const query =
          linked.type === 'page' ? `lumChannelId=${blog.idOf(`page ${linked.key}`)}` : `lumItemId=${this.idOf(linked)}`;
        return `/main.jsp?${query}${/#.*/.exec(url)?.[0] ?? ''}`;
      },
      galleryOf: (keys) =>
        (keys.length > 0
          ? keys.flatMap((key) => blog.attachments.get(key) ?? [])
          : [...blog.attachments.values()].filter(({ parentKey }) => parentKey === post.key)
        ).map((file) => ({ src: pathOf(file), alt: file.meta.get('_wp_attachment_image_alt')?.[0] ?? '' })),
    };
  }

  text(post: Post, html: string): PortableItem {
    const content = convertHtml(html, this.converting(post)) || null;
    if (post.type === 'page')
      return this.item(
        this.idOf(post),
        [`text ${post.key}`, 'htmlcontent'],
        { title: post.title.slice(0, 255).toWellFormed(), content: content ?? '<p></p>' },
        post,
      );
    const image = this.blog.attachments.get(post.meta.get('_thumbnail_id')?.[0] ?? '');
    const [category, ...others] = post.categories;
    // An article has one category, so its others become tags.
    const tags = [...new Set([...post.tags, ...others].map((tag) => tag.replaceAll(',', ' ')))];
    const kept = tags.filter((_, index) => tags.slice(0, index + 1).join(', ').length <= 1000);
    this.leftOut.add('left_out_tags', {}, tags.length - kept.length);
    const fields = {
      title: post.title || `Post ${post.key}`,
      introduction: post.excerpt || null,
      content,
      introductionImage: this.isStored(image) ? this.idOf(image) : null,
      category: category ? this.blog.idOf(`category ${category}`) : null,
      ...(kept.length > 0 && { tags: kept.join(', ') }),
    };
    return this.item(this.idOf(post), ['posts', 'news'], fields, post);
  }
}

/** As the report names it. */
function stateOf(post: Post): string {
  if (post.isSecret) return 'secret';
  if (!isOut(post)) return 'draft';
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
    principals: new Map(),
    omitted: new Map(),
    fileIds: new Set(storedIds),
    elements: blogElements(blog, structure, channelId),
    itemCount: blog.categories.size + storedIds.length + blog.postCount + blog.pages.length,
    paths: blog.pages.flatMap((post) =>
      pathsOf(post).map((own) => ({
        type: 'channel' as const,
        path: own,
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
        yield items.text(post, element.first('content_encoded')?.text ?? '');
      }
      const { controls, undecodable } = blog.damage;
      items.leftOut.add('left_out_controls', {}, controls);
      items.leftOut.add('left_out_undecodable', {}, undecodable);
      const totals = message('blog_totals', { posts: blog.postCount, pages: blog.pages.length });
      notes.push(totals, ...states.notes, ...blog.leftOut.notes, ...items.leftOut.notes);
    },
  };
}
