import { z } from 'zod';
import { can, type Viewer } from '@/lib/model/access';
import { openItem, placementsOf } from '@/lib/model/content';
import {
  findInterface,
  loadCatalog,
  serviceNamed,
  type Catalog,
  type InterfaceDefinition,
} from '@/lib/definitions/catalog';
import { defineOperation, readSettings, type Db } from '@/lib/base/platform';
import { loadStructure, textsIn, type Page } from '@/lib/model/structure';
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

/** The item's own page, and those with an interface that lists its source or looks values up in it. */
export async function pagesShowing(
  viewer: Viewer & { db: Db; catalog: Catalog },
  { id, locale, serviceInstanceId, sourceId }: Subject,
): Promise<ShowingPages> {
  const { db, structure, catalog } = viewer;
  const { serviceId } = structure.serviceInstance(serviceInstanceId);
  const instanceIds = [serviceInstanceId, ...((id && (await placementsOf(db, [id])).get(id)) || [])];
  const beside = new Set(structure.instancesBeside(serviceInstanceId, serviceId).map((each) => each.id));
  const looksUp = ({ sources }: InterfaceDefinition, placedId: string): boolean =>
    sources.some(({ relations, fields }) =>
      relations.some(
        (relation) =>
          relation.foreignServiceId === serviceId &&
          relation.foreignSourceId === sourceId &&
          fields.some(({ lookup }) => lookup?.relationId === relation.id),
      ),
    ) && structure.instancesBeside(placedId, serviceId).some((each) => beside.has(each.id));
  const shows = (page: Page): boolean =>
    structure.interfacesOn(page.id).some((placed) => {
      const definition = interfaceOf(structure, catalog, placed);
      if (!definition || definition.isAdministration) return false;
      const lists = definition.kind !== 'details' && definition.sources.some((source) => source.id === sourceId);
      return (lists && instanceIds.includes(placed.serviceInstanceId)) || looksUp(definition, placed.serviceInstanceId);
    });

  const details = findInterface(serviceNamed(catalog, serviceId), 'details', sourceId);
  const ownPageId = details ? await detailsPageId({ db, structure }, serviceInstanceId) : undefined;
  const others = structure.rows.pages.filter(
    (page) => !page.isTemplate && structure.websiteOf(page.channelId)?.locales.includes(locale) && shows(page),
  );
  const all = [
    ...(ownPageId ? [{ page: structure.page(ownPageId), isOwn: true, resourceId: id ?? '' }] : []),
    ...others.map((page) => ({
      page,
      isOwn: false,
      resourceId: homePageOf(structure, catalog, page.channelId) === page ? page.channelId : page.id,
    })),
  ];
  const listed = all.filter(({ page }) => can(viewer, 'VIEW', page.id)).slice(0, MAX_LISTED);
  const paths = await currentPaths(
    db,
    listed.map(({ resourceId }) => resourceId),
    locale,
  );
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
    return pagesShowing(viewer, (await openItem(context, id, locale)).latest);
  },
});
