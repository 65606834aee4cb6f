import { inherited, type Structure } from '@/lib/model/structure';
import type { Element, NodeElement, Of } from '../bundle/elements';
import type { Blog } from './blog';
import { isPublic } from './posts';

const MAX_DEPTH = 50;

/** Only administrators see it. */
const CLOSED = { inherits: false, entries: [] };

/** A channel for the posts, and one for each page, in the pages' own hierarchy. */
export function blogElements(blog: Blog, structure: Structure, channelId: string): Element[] {
  const templateId = inherited(structure, channelId, 'defaultTemplateId');
  const lastPosition = Math.max(0, ...structure.childrenOf(channelId).map(({ position }) => position));
  const common = (key: string, name: string): Pick<NodeElement, 'id' | 'name' | 'properties' | 'access'> => ({
    id: blog.idOf(key),
    name: name.slice(0, 255).toWellFormed().trim(),
    properties: {},
    access: null,
  });
  const node = { slug: null, description: null, translations: {}, position: 0, hidden: false };
  const channel = (key: string, name: string, overrides: Partial<Of<'channel'>>): Element => ({
    kind: 'channel',
    ...common(key, name),
    ...node,
    parentId: channelId,
    theme: null,
    defaultTemplateId: null,
    ...overrides,
  });
  const instance = (key: string, name: string, service: string, channelKey: string): Of<'serviceInstance'> => ({
    kind: 'serviceInstance',
    ...common(key, name),
    channelId: blog.idOf(channelKey),
    serviceId: `lumis.service.${service}`,
    restName: null,
    workflowId: null,
    workflowRoles: [],
    branchGrants: [],
  });
  function page(name: string, shown: Of<'serviceInstance'>, interfaceName: string, position = 0): Of<'page'> {
    const placed = {
      serviceInstanceId: shown.id,
      interfaceId: `${shown.serviceId}.${interfaceName}`,
      holder: 'content',
      position: 1000,
    };
    return {
      kind: 'page',
      ...common(`${interfaceName} ${shown.id}`, name),
      ...node,
      position,
      channelId: shown.channelId,
      isTemplate: false,
      isPublished: true,
      templateId,
      layoutFile: null,
      interfaces: [{ id: blog.idOf(`${interfaceName} placed ${shown.id}`), ...placed, styleId: null, properties: {} }],
    };
  }

  const posts = instance('posts', 'Posts', 'news', 'blog');
  const pages = blog.pages.toSorted((a, b) => a.order - b.order || a.title.localeCompare(b.title, 'en'));
  const parents = new Map(pages.map(({ key, parentKey }) => [key, parentKey]));
  /** False for a page whose parents go in a circle, or too deep. */
  function isRooted(key: string, depth = 0): boolean {
    if (depth >= MAX_DEPTH) return false;
    return !parents.has(key) || isRooted(parents.get(key) ?? '', depth + 1);
  }
  return [
    channel('blog', 'Blog', { position: lastPosition + 1, description: blog.title }),
    posts,
    instance('categories', 'Blog categories', 'category', 'blog'),
    instance('media', 'Blog media', 'media', 'blog'),
    page(blog.title, posts, 'list'),
    page('Post', posts, 'details', 1),
    ...pages.flatMap((post, index) => {
      const key = `page ${post.key}`;
      const name = post.title || `Page ${post.key}`;
      const text = instance(`text ${post.key}`, name, 'htmlcontent', key);
      const parentId =
        parents.has(post.parentKey) && isRooted(post.key) ? blog.idOf(`page ${post.parentKey}`) : channelId;
      // A page's name is public with the page, so one that is only scheduled is closed too.
      const access = isPublic(post) && post.status === 'publish' ? null : CLOSED;
      return [
        channel(key, name, { parentId, slug: post.slug, position: lastPosition + 2 + index, hidden: !!access }),
        { ...text, access },
        { ...page(name, text, 'content'), access },
      ];
    }),
  ];
}
