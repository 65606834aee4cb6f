import { z } from 'zod';
import { type Db, defineOperation, readSettings } from '@/lib/base/platform';
import {
  type Catalog,
  findInterface,
  type InterfaceDefinition,
  loadCatalog,
  serviceNamed,
} from '@/lib/definitions/catalog';
import { can, type Viewer } from '@/lib/model/access';
import { openItem, placementsOf } from '@/lib/model/content';
import { loadStructure, type Page, textsIn } from '@/lib/model/structure';
import { currentPaths, detailsPageId, homePageOf, interfaceOf, originOf } from '@/lib/model/urls';
import { forEditorsOfItem, itemInput } from './item-input';

const MAX_LISTED = 50;

const pagesSchema = z.object({
  total: z.int().describe(`With those that you may not see, and those beyond the first ${MAX_LISTED}`),
  items: z.array(
    z.object({
      pageId: z.string(),
      name: z.string(),
      url: z.string().nullable().describe('Null for a details page, which stands for all its items'),
      isOwn: z.boolean().describe('The page of the item itself'),
    }),
  ),
});

export type ShowingPages = z.infer<typeof pagesSchema>;

interface Subject {
  /** Absent for an item that is still to be added. */
  id?: string;
  locale: string;
  serviceInstanceId: string;
  sourceId: string;
}

/** Whether an interface has a lookup field whose values come from this source. */
function looksUp({ sources }: InterfaceDefinition, serviceId: string, sourceId: string): boolean {
  return sources.some(({ relations, fields }) =>
    relations
      .filter((relation) => relation.foreignServiceId === serviceId && relation.foreignSourceId === sourceId)
      .some((relation) => fields.some(({ lookup }) => lookup?.relationId === relation.id)),
  );
}

/** The item's own page, and those with an interface that lists its source or looks values up in it. */
export async function pagesShowing(
  viewer: Viewer & { db: Db; catalog: Catalog },
  { id, locale, serviceInstanceId, sourceId }: Subject,
): Promise<ShowingPages> {
  const { db, structure, catalog } = viewer;
  const { serviceId } = structure.serviceInstance(serviceInstanceId);
  const placements = id ? (await placementsOf(db, [id])).get(id) : undefined;
  const instanceIds = [serviceInstanceId, ...(placements ?? [])];
  const neighbourIds = new Set(structure.instancesBeside(serviceInstanceId, serviceId).map((instance) => instance.id));

  function showsItem(page: Page): boolean {
    return structure.interfacesOn(page.id).some((placed) => {
      const definition = interfaceOf(structure, catalog, placed);
      if (!definition || definition.isAdministration) return false;
      const listsSource = definition.kind !== 'details' && definition.sources.some((source) => source.id === sourceId);
      if (listsSource && instanceIds.includes(placed.serviceInstanceId)) return true;
      if (!looksUp(definition, serviceId, sourceId)) return false;
      const lookedUpInstances = structure.instancesBeside(placed.serviceInstanceId, serviceId);
      return lookedUpInstances.some((instance) => neighbourIds.has(instance.id));
    });
  }

  const details = findInterface(serviceNamed(catalog, serviceId), 'details', sourceId);
  const ownPageId = details ? await detailsPageId({ db, structure }, serviceInstanceId) : undefined;
  const ownPages = ownPageId ? [{ page: structure.page(ownPageId), isOwn: true, resourceId: id ?? '' }] : [];
  const otherPages = structure.rows.pages
    .filter((page) => !page.isTemplate && structure.websiteOf(page.channelId)?.locales.includes(locale))
    .filter(showsItem)
    .map((page) => {
      const isHome = homePageOf(structure, catalog, page.channelId) === page;
      return { page, isOwn: false, resourceId: isHome ? page.channelId : page.id };
    });
  const all = [...ownPages, ...otherPages];

  const listed = all.filter(({ page }) => can(viewer, 'VIEW', page.id)).slice(0, MAX_LISTED);
  const resourceIds = listed.map(({ resourceId }) => resourceId);
  const paths = await currentPaths(db, resourceIds, locale);
  const items = listed.map(({ page, isOwn, resourceId }) => {
    const row = paths.get(resourceId);
    const website = row && structure.website(row.websiteId);
    const origin = website?.hosts.length ? originOf(website, new URL(readSettings().address).host) : '';
    return { pageId: page.id, name: textsIn(page, locale).name, url: row ? origin + row.path : null, isOwn };
  });
  return { total: all.length, items };
}

export const listShowingPages = defineOperation({
  name: 'contents:pages',
  summary: 'List the pages that publishing an item can change',
  ...forEditorsOfItem,
  kind: 'read',
  route: { method: 'GET', path: '/contents/{id}/pages' },
  input: itemInput,
  output: pagesSchema,
  async handler(context, { id, locale }) {
    const viewer = { ...context, structure: await loadStructure(context.db), catalog: await loadCatalog() };
    const { latest } = await openItem(context, id, locale);
    return pagesShowing(viewer, latest);
  },
});
