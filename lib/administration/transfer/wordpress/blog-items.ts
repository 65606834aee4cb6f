import { message } from '@/lib/base/language';
import { ADMINISTRATORS, withinTimeLimit } from '@/lib/base/platform';
import { filePath, plainField, referencesOf } from '@/lib/definitions/fields';
import type { Item } from '@/lib/model/content';
import { localesOf, type Website } from '@/lib/model/structure';
import type { PortableItem } from '../bundle/items';
import { addressKey, type Blog } from './blog';
import { type BlogFiles, fileNameOf, imageKey } from './blog-media';
import { convertHtml, type Converting } from './convert-html';
import { isPublic, pathsOf, type Post } from './posts';
import { Tally } from './tally';

/** Shortcodes and tags that are never closed are each searched to the text's end. */
const MAX_CONVERSION_SECONDS = 3;
const MAX_TAGS_LENGTH = 1000;
const LONG_AGO = '2000-01-01T00:00:00.000Z';

function fileUsesOf(fields: Item['fields']): { fileId: string; fieldId: string }[] {
  return Object.keys(fields).flatMap((fieldId) => {
    const field = plainField(fieldId, ['file', 'introductionImage'].includes(fieldId) ? 'file' : 'html');
    const references = referencesOf([field], fields).filter(({ kind }) => kind === 'file');
    const fileIds = new Set(references.map(({ id }) => id));
    return [...fileIds].map((fileId) => ({ fileId, fieldId }));
  });
}

const altTextOf = (attachment: Post): string | undefined => attachment.meta.get('_wp_attachment_image_alt')?.[0];

/** Turns a blog's categories, attachments, posts and pages into items. */
export class BlogItems {
  readonly leftOut = new Tally();
  private readonly locale;
  private readonly byImage;

  constructor(
    private readonly blog: Blog,
    private readonly files: BlogFiles,
    private readonly website: Website,
  ) {
    this.locale = localesOf(website)[0];
    this.byImage = new Map([...blog.attachments.values()].map((post) => [imageKey(post.fileUrl), post]));
  }

  private idOf({ key, type }: Pick<Post, 'key' | 'type'>): string {
    return this.blog.idOf(`item ${key} ${type}`);
  }

  private isStored(post: Post | undefined): post is Post {
    const file = this.files.get(post?.key ?? '');
    return file !== undefined && 'id' in file;
  }

  private toItem(
    id: string,
    [instance, sourceId]: [string, string],
    fields: Item['fields'],
    post?: Post,
  ): PortableItem {
    const isLive = !post || isPublic(post);
    const savedAt = post?.modified ?? post?.date ?? LONG_AGO;
    const files = fileUsesOf(fields);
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
    for (const category of this.blog.categories) {
      const name = category.slice(0, 100).toWellFormed();
      yield this.toItem(this.blog.idOf(`category ${category}`), ['categories', 'category'], { name });
    }
    for (const [key, post] of this.blog.attachments) {
      const file = this.files.get(key);
      if (!file) continue;
      if ('leftOut' in file) {
        this.leftOut.add(file.leftOut, file.parameters);
        continue;
      }
      const fields = {
        file: file.id,
        title: post.title || fileNameOf(post),
        alt: altTextOf(post) ?? null,
        caption: post.excerpt.slice(0, 1000).toWellFormed() || null,
      };
      yield this.toItem(this.idOf(post), ['media', 'media'], fields, { ...post, status: 'draft', isSecret: false });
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
        const fragment = /#.*/.exec(url)?.[0] ?? '';
        return `/main.jsp?${query}${fragment}`;
      },
      galleryOf: (keys) => {
        const images =
          keys.length > 0
            ? keys.flatMap((key) => blog.attachments.get(key) ?? [])
            : [...blog.attachments.values()].filter(({ parentKey }) => parentKey === post.key);
        return images.map((image) => ({ src: pathOf(image), alt: altTextOf(image) ?? '' }));
      },
    };
  }

  convertPost(post: Post, html: string): PortableItem {
    const tooSlow = message('post_too_slow', { post: post.key, seconds: MAX_CONVERSION_SECONDS });
    const content =
      withinTimeLimit(MAX_CONVERSION_SECONDS * 1000, tooSlow, () => convertHtml(html, this.converting(post))) || null;
    if (post.type === 'page') {
      const pageFields = { title: post.title.slice(0, 255).toWellFormed(), content: content ?? '<p></p>' };
      return this.toItem(this.idOf(post), [`text ${post.key}`, 'htmlcontent'], pageFields, post);
    }
    const image = this.blog.attachments.get(post.meta.get('_thumbnail_id')?.[0] ?? '');
    const [category, ...others] = post.categories;
    // An article has one category, so its others become tags.
    const tags = [...new Set([...post.tags, ...others].map((tag) => tag.replaceAll(',', ' ')))];
    const fittingTags = tags
      .slice(0, MAX_TAGS_LENGTH)
      .filter((_, index) => tags.slice(0, index + 1).join(', ').length <= MAX_TAGS_LENGTH);
    this.leftOut.add('left_out_tags', {}, tags.length - fittingTags.length);
    const fields = {
      title: post.title || `Post ${post.key}`,
      introduction: post.excerpt || null,
      content,
      introductionImage: this.isStored(image) ? this.idOf(image) : null,
      category: category ? this.blog.idOf(`category ${category}`) : null,
      ...(fittingTags.length > 0 && { tags: fittingTags.join(', ') }),
    };
    return this.toItem(this.idOf(post), ['posts', 'news'], fields, post);
  }
}
