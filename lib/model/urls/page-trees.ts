// Where the trees of editors' pages hang in the structure, and which composed page shows each of their pages.
import { recordListRead, recordRead, unrecorded } from '@/lib/base/platform';
import type { Catalog, SourceDefinition } from '@/lib/definitions/catalog';
import { type Item, sourceOfItem } from '@/lib/model/content';
import type { Page, Structure } from '@/lib/model/structure';
import { detailsPages, interfacesOfKind } from './page-roles';

export interface PageTree {
  serviceInstanceId: string;
  source: SourceDefinition;
  /** Its details page, whose channel the tree is in. */
  page: Page;
}

/** The scope of the trees in a channel. */
export const treesScope = (channelId: string): string => `trees:${channelId}`;

const treesCache = new WeakMap<Structure, { catalog: Catalog; trees: PageTree[] }>();

function findTrees(structure: Structure, catalog: Catalog): PageTree[] {
  return [...detailsPages(structure, catalog)].flatMap(([serviceInstanceId, page]) => {
    const service = catalog.services.get(structure.serviceInstance(serviceInstanceId).serviceId);
    const source = service?.sources.find(({ isPageTree }) => isPageTree);
    return source ? { serviceInstanceId, source, page } : [];
  });
}

export function pageTreesIn(structure: Structure, catalog: Catalog, channelId: string): PageTree[] {
  recordListRead(treesScope(channelId));
  const cached = treesCache.get(structure);
  const trees = cached?.catalog === catalog ? cached.trees : unrecorded(() => findTrees(structure, catalog));
  treesCache.set(structure, { catalog, trees });
  return trees.filter(({ page }) => page.channelId === channelId);
}

/** Whether a page can choose this composed page as its layout: it shows the instance, in the details page's channel. */
export function isLayoutFor(
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  candidate: Page,
  { serviceInstanceId, page }: Pick<PageTree, 'serviceInstanceId' | 'page'>,
): boolean {
  if (candidate.isTemplate || !candidate.isPublished || candidate.channelId !== page.channelId) return false;
  const details = interfacesOfKind(structure, catalog, candidate.id, 'details');
  return details.some((placed) => placed.serviceInstanceId === serviceInstanceId);
}

/** The layout that an item has chosen, while that is still one, or else its details page. */
export function layoutPageOf(definitions: { structure: Structure; catalog: Catalog }, item: Item, page: Page): Page {
  const { layout } = item.fields;
  if (typeof layout !== 'string' || !sourceOfItem(definitions, item)?.isPageTree) return page;
  recordRead('page', layout);
  const chosen = definitions.structure.pagesOf(page.channelId).find(({ id }) => id === layout);
  return chosen && isLayoutFor(definitions, chosen, { ...item, page }) ? chosen : page;
}
