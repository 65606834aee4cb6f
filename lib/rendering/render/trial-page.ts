// A page as it would be with a change that is not live: for the composer, and for the editor of styles and layout files.
import type { ElementContent } from 'hast';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, type Context, defineOperation, idSchema, type WebPath } from '@/lib/base/platform';
import { HOLDER_MARK } from '@/lib/base/routing';
import { type Catalog, refreshCatalog } from '@/lib/definitions/catalog';
import { HOLDER_ATTRIBUTE } from '@/lib/definitions/layouts';
import { findItems, visible } from '@/lib/model/content';
import { localesOf, type Structure, structureWithDraft } from '@/lib/model/structure';
import { currentPaths, type Destination, homePageOf, interfacesOfKind } from '@/lib/model/urls';
import type { PageRequest } from '@/lib/rendering/doui';
import type { ComposedPage } from './answer';
import { chooseLayout } from './choose-layout';
import { withPageAdditions } from './page-additions';
import { pageMeta } from './page-meta';
import { renderAll } from './render-placed';
import { withLook } from './with-look';

export type TrialRequest = PageRequest & { destination: Destination };

/** A template is shown as a page of its channel, and a details page with its newest item. */
export async function openTrial(
  { db, actor }: Context,
  structure: Structure,
  catalog: Catalog,
  pageId: string,
): Promise<TrialRequest> {
  const page = structure.page(pageId);
  const website = structure.websiteOf(page.channelId) ?? structure.websites()[0];
  if (!website) throw conflict(message('no_website'));
  const [locale] = localesOf(website);
  const [details] = interfacesOfKind(structure, catalog, pageId, 'details');
  const query = { view: visible({ actor, structure }), serviceInstanceId: details?.serviceInstanceId, locale };
  const [item] = details ? await findItems(db, query, { limit: 1 }) : [];
  const isHomePage = (): boolean => homePageOf(structure, catalog, page.channelId) === page;
  const resourceId = item?.id ?? (isHomePage() ? page.channelId : pageId);
  const paths = await currentPaths(db, [resourceId], locale);
  const canonical = paths.get(resourceId) ?? ({ websiteId: website.id, path: '/', resourceId, locale } as WebPath);
  const destination = { resourceId, locale, page, item, canonical };
  return { db, actor, structure, catalog, website, locale, destination, host: '', parameters: new URLSearchParams() };
}

export async function composeTrial(trial: TrialRequest): Promise<ComposedPage> {
  const request = await withLook(trial);
  const { structure, destination, locale } = request;
  const placed = structure.interfacesOn(destination.page.id);
  const meta = await pageMeta(request, destination);
  const holders = ['content', ...placed.map(({ holder }) => holder)];
  const layout = chooseLayout(request, destination.page.id, meta.title, holders);
  const interfaces = await renderAll(request, layout, placed, { title: meta.title, isFetched: true });
  return { status: 200, locale, meta, layout: await withPageAdditions(request, layout, interfaces), interfaces };
}

/** A holder that would leave no tag needs a box to be outlined. */
function withMarkedHolders(node: ElementContent): ElementContent {
  if (node.type !== 'element') return node;
  const holder = node.properties[HOLDER_ATTRIBUTE];
  if (holder === undefined) return { ...node, children: node.children.map(withMarkedHolders) };
  const tagName = node.tagName === 'page:dummy' ? 'div' : node.tagName;
  return { ...node, tagName, properties: { ...node.properties, [HOLDER_MARK]: holder } };
}

export const composeDraft = defineOperation({
  name: 'drafts:compose',
  summary: 'Render the draft of a page or template, with its holders marked and a box for every interface',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'read',
  input: z.object({ id: idSchema }),
  async handler(context, { id }): Promise<ComposedPage> {
    const structure = await structureWithDraft(context.db, id);
    const catalog = await refreshCatalog();
    const request = await openTrial(context, structure, catalog, id);
    const page = await composeTrial(request);
    const interfaces = structure.interfacesOn(id).map((placed) => {
      const emptyBox = { id: placed.id, interfaceId: placed.interfaceId, holder: placed.holder, controls: [] };
      return page.interfaces.find((rendered) => rendered.id === placed.id) ?? emptyBox;
    });
    return { ...page, interfaces, layout: { ...page.layout, body: page.layout.body.map(withMarkedHolders) } };
  },
});
