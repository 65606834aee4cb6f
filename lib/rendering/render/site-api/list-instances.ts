import { z } from 'zod';
import { anyBranchOf, defineOperation, listInput, listOutput, sliceToList } from '@/lib/base/platform';
import { serviceNamed } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { type ServiceInstance, serviceInstanceSchema } from '@/lib/model/structure';
import type { PageRequest } from '@/lib/rendering/doui';
import { openSite, siteInput } from './site-input';

export const instanceSchema = serviceInstanceSchema.omit({ properties: true });

/** An instance that is on no page yet, or only on unpublished ones, may be a section that is still being prepared. */
function discoverableInstances(site: PageRequest): ServiceInstance[] {
  const { structure, catalog, website } = site;
  const shownIds = new Set(
    structure.rows.interfaceInstances
      .filter(({ pageId }) => !structure.page(pageId).isTemplate && can(site, 'VIEW', pageId))
      .map(({ serviceInstanceId }) => serviceInstanceId),
  );
  return structure.rows.serviceInstances.filter(({ id, channelId, serviceId, restName }) => {
    const hasItems = serviceNamed(catalog, serviceId)?.sources.some(({ isContent }) => isContent);
    if (!hasItems || structure.websiteOf(channelId)?.id !== website.id || !can(site, 'VIEW', id)) return false;
    return shownIds.has(id) || restName !== null || can(site, 'EDIT_SERVICE_INSTANCE_CONTENT', anyBranchOf(id));
  });
}

export const listSiteInstances = defineOperation({
  name: 'site:instances',
  summary: 'List a website’s service instances with items: those on pages that you can open, or with a REST name',
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/site/service-instances', takesHost: true },
  input: siteInput.extend({ serviceId: z.string().optional(), restName: z.string().optional(), ...listInput }),
  output: listOutput(instanceSchema),
  async handler(context, { host, websiteId, serviceId, restName, ...window }) {
    const site = await openSite(context, { host, websiteId });
    const instances = discoverableInstances(site)
      .filter((instance) => !serviceId || instance.serviceId === serviceId)
      .filter((instance) => !restName || instance.restName === restName)
      .sort((a, b) => a.id.localeCompare(b.id))
      .map((instance) => instanceSchema.parse(instance));
    return sliceToList(instances, window);
  },
});
