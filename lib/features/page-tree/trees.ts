import { anyBranchOf } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import { can, type Viewer } from '@/lib/model/access';
import type { ServiceInstance } from '@/lib/model/structure';

/** The instances in which someone may edit pages, if only in a branch. */
export function editableTrees(viewer: Viewer, catalog: Catalog): ServiceInstance[] {
  return viewer.structure.rows.serviceInstances.filter(({ id, serviceId }) => {
    const holdsPages = catalog.services.get(serviceId)?.sources[0]?.isPageTree;
    return holdsPages && can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', anyBranchOf(id));
  });
}
