import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  type Actor,
  conflict,
  type Context,
  type Db,
  defineOperation,
  idSchema,
  limitsOf,
  newId,
  notFound,
  PorticoError,
  type Preview,
  readSettings,
  SYSTEM,
} from '@/lib/base/platform';
import { PREVIEW_PATH, PREVIEW_URL_PROPERTY } from '@/lib/base/routing';
import { loadCatalog } from '@/lib/definitions/catalog';
import { loadPolicy, newSecret } from '@/lib/model/access';
import { findItems, instanceOfItem, type Item, LATEST, openItem } from '@/lib/model/content';
import { channelProperties, isWebAddress, loadStructure, type Structure } from '@/lib/model/structure';
import { forEditorsOfItem, itemInput } from './item-input';
import { pagesShowing } from './showing-pages';

const linkSchema = z.object({
  id: z.string(),
  url: z.string(),
  token: z.string().describe('What another front end sends as `lumPreview`'),
  expiresAt: z.iso.datetime(),
});

/** The item's own page or, for an item that has none, the first that shows it. */
async function findPreviewPage(
  db: Db,
  item: Item,
  actor = SYSTEM,
): Promise<{ pageId: string; url: string } | undefined> {
  const viewer = { db, actor, structure: await loadStructure(db), catalog: await loadCatalog() };
  const pages = await pagesShowing(viewer, item);
  const { pageId, url } = pages.items.find((page) => page.url) ?? {};
  return pageId && url ? { pageId, url } : undefined;
}

/** The page of another front end that previews this item, if its channel or one above it names any. */
export function frontEndOf(structure: Structure, { serviceInstanceId }: Item): URL | undefined {
  const { channelId } = structure.serviceInstance(serviceInstanceId);
  const address = channelProperties(structure, channelId)[PREVIEW_URL_PROPERTY]?.[0] ?? '';
  return isWebAddress(address) ? new URL(address) : undefined;
}

function frontEndUrl(frontEnd: URL, { id, locale }: Item, pageUrl: string | undefined): string {
  const url = new URL(frontEnd);
  url.searchParams.set('id', id);
  url.searchParams.set('locale', locale);
  if (pageUrl) url.searchParams.set('path', new URL(pageUrl, frontEnd).pathname);
  return url.href;
}

function presentLink(
  { id, token, expiresAt }: { id: string; token: string; expiresAt: Date },
  pageUrl = '/',
): z.infer<typeof linkSchema> {
  const { origin } = new URL(pageUrl, readSettings().address);
  return { id, url: `${origin}${PREVIEW_PATH}/${token}`, token, expiresAt: expiresAt.toISOString() };
}

/** The guest that a link lets in, and where. Undefined once it has expired or was revoked, or its item is gone. */
export async function openPreview(
  db: Db,
  token: string,
): Promise<{ actor: Actor & { preview: Preview }; url: string } | undefined> {
  const link = await db.previewLink.findFirst({ where: { token, expiresAt: { gt: new Date() } } });
  if (!link) return undefined;
  const [item] = await findItems(db, { view: LATEST, ids: [link.contentId], locale: link.locale }, { fieldIds: [] });
  if (!item) return undefined;
  const page = await findPreviewPage(db, item);
  const frontEnd = frontEndOf(await loadStructure(db), item);
  const url = frontEnd ? frontEndUrl(frontEnd, item, page?.url) : page?.url;
  if (!url) return undefined;
  const preview = {
    contentId: item.id,
    locale: item.locale,
    serviceInstanceId: item.serviceInstanceId,
    pageId: page?.pageId,
  };
  return { actor: { kind: 'guest', preview }, url };
}

/** Whoever sends a link's token gets what its recipient does, whatever they may do themselves. */
export async function asPreviewer(context: Context, token: string): Promise<{ context: Context; preview: Preview }> {
  const { actor } = (await openPreview(context.db, token)) ?? {};
  if (!actor) throw new PorticoError(401, message('invalid_preview_token'));
  return { context: { ...context, actor, policy: () => loadPolicy(context.db, actor) }, preview: actor.preview };
}

export const locatePreview = defineOperation({
  name: 'previews:locate',
  summary: 'Find the page that a preview link shows',
  permission: 'ANYONE',
  kind: 'read',
  input: z.object({ token: z.string() }),
  handler: async ({ db }, { token }) => (await openPreview(db, token))?.url,
});

async function announceLink(context: Context, id: string, action: string, details: object): Promise<void> {
  await context.announce([{ entity: 'previewLink', entityId: id, action, isPublic: false, details }]);
}

export const createPreviewLink = defineOperation({
  name: 'previews:create',
  summary: 'Make a link that shows the latest version of an item to anyone who has it',
  ...forEditorsOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/contents/{id}/preview-links', status: 201 },
  input: itemInput.extend({ days: z.number().positive().max(90).default(7) }),
  output: linkSchema,
  async handler(context, { id, locale, days }) {
    const { db, actor } = context;
    const { latest, collection } = await openItem(context, id, locale);
    const page = await findPreviewPage(db, latest);
    const isShown = page ?? frontEndOf(await loadStructure(db), latest);
    if (!collection.source.isContent || !isShown) throw conflict(message('no_page_to_preview'));
    const pageForActor = await findPreviewPage(db, latest, actor);
    if (pageForActor?.pageId !== page?.pageId) throw conflict(message('preview_page_forbidden'));
    // A link does not outlive the token that made it.
    const tokenEnd = limitsOf(actor)?.expiresAt?.getTime() ?? Infinity;
    const expiresAt = new Date(Math.min(Date.now() + days * 86_400_000, tokenEnd));
    const link = await db.previewLink.create({
      data: { id: newId(), token: newSecret(), contentId: id, locale: latest.locale, expiresAt },
    });
    await announceLink(context, link.id, 'created', { contentId: id, expiresAt });
    return presentLink(link, page?.url);
  },
});

export const listPreviewLinks = defineOperation({
  name: 'previews:list',
  summary: 'List the preview links of an item that still work',
  ...forEditorsOfItem,
  refusesLimitedTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/contents/{id}/preview-links' },
  input: itemInput,
  output: z.object({ items: z.array(linkSchema) }),
  async handler(context, { id, locale }) {
    const { latest } = await openItem(context, id, locale);
    const where = { contentId: id, locale: latest.locale, expiresAt: { gt: new Date() } };
    const links = await context.db.previewLink.findMany({ where, orderBy: { id: 'desc' } });
    const page = await findPreviewPage(context.db, latest);
    return { items: links.map((link) => presentLink(link, page?.url)) };
  },
});

export const revokePreviewLink = defineOperation({
  name: 'previews:revoke',
  summary: 'End a preview link at once',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  async on({ id }, db) {
    const link = await db.previewLink.findUnique({ where: { id } });
    if (!link) throw notFound('preview link', id);
    return instanceOfItem({ id: link.contentId }, db);
  },
  kind: 'write',
  route: { method: 'DELETE', path: '/preview-links/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const { contentId } = await context.db.previewLink.delete({ where: { id } });
    await announceLink(context, id, 'revoked', { contentId });
  },
});
