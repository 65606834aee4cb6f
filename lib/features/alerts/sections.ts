import { z } from 'zod';
import { containsText, message } from '@/lib/base/language';
import { type Context, defineOperation, idSchema, invalid } from '@/lib/base/platform';
import { type Catalog, fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { findItems, findPagesByTitle, sourceOfItem, titlesOfItems, viewFor } from '@/lib/model/content';
import { loadStructure, localesOf, type Structure } from '@/lib/model/structure';
import { currentPaths } from '@/lib/model/urls';
import { openAlerts } from './open-alerts';

const MAX_OFFERED = 20;

/** Refuses what is neither a channel nor an editor's page at or below the channel that holds the alert. */
export async function checkSection({ db, actor }: Context, channelId: string, id: string): Promise<void> {
  const structure = await loadStructure(db);
  const catalog = await loadCatalog();
  const inside = structure.subtreeOf(channelId);
  if (inside.has(id) && structure.node(id).kind === 'channel' && can({ actor, structure }, 'VIEW', id)) return;
  const [page] = await findItems(db, { view: viewFor({ actor, structure }), ids: [id] }, { fieldIds: [] });
  if (page && inside.has(page.serviceInstanceId) && sourceOfItem({ structure, catalog }, page)?.isPageTree) return;
  throw invalid({ sectionId: message('not_a_section') });
}

function treesAmong(structure: Structure, catalog: Catalog, ids: Set<string>): { id: string; titleFieldId: string }[] {
  return structure.rows.serviceInstances.flatMap(({ id, serviceId }) => {
    const source = catalog.services.get(serviceId)?.sources[0];
    const title = source?.isPageTree && ids.has(id) ? fieldWithRole(source, 'isPrimaryName') : undefined;
    return title ? { id, titleFieldId: title.id } : [];
  });
}

export const listAlertSections = defineOperation({
  name: 'alerts:sections',
  summary: 'Find the channels and editors’ pages that an alert can be kept to',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/websites/{websiteId}/alert-sections' },
  input: z.object({ websiteId: idSchema, q: z.string().trim().max(200).default('') }),
  output: z.object({ items: z.array(z.object({ id: z.string(), name: z.string(), path: z.string().optional() })) }),
  async handler(context, { websiteId, q }) {
    const { db, actor } = context;
    const { structure, website } = await openAlerts(context, websiteId);
    const catalog = await loadCatalog();
    const viewer = { actor, structure };
    const view = viewFor(viewer);
    const ids = structure.subtreeOf(website.rootChannelId);
    const channels = structure.rows.channels
      .filter(({ id, name }) => id !== website.rootChannelId && ids.has(id) && containsText(name, q))
      .filter(({ id }) => can(viewer, 'VIEW', id))
      .slice(0, MAX_OFFERED);

    const words = q.match(/\S+/g) ?? [];
    const pageIds: string[] = [];
    const trees = treesAmong(structure, catalog, ids).filter(({ id }) => can(viewer, 'VIEW', id));
    for (const { id: serviceInstanceId, titleFieldId } of trees) {
      const window = { offset: 0, limit: MAX_OFFERED - pageIds.length };
      const found = await findPagesByTitle(db, { serviceInstanceId, titleFieldId, words, view }, window);
      pageIds.push(...found.ids);
    }
    const titles = await titlesOfItems({ db, view, structure, catalog }, pageIds, website.locales);
    const pages = pageIds.map((id) => ({ id, name: titles.get(id)?.title ?? '' }));

    const sections = [...channels, ...pages];
    const sectionIds = sections.map(({ id }) => id);
    const paths = await currentPaths(db, sectionIds, localesOf(website)[0]);
    return { items: sections.map(({ id, name }) => ({ id, name, path: paths.get(id)?.path })) };
  },
});
