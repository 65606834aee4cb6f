import { anyBranchOf } from '@/lib/base/platform';
import type { Catalog, SideBarPlace } from '@/lib/definitions/catalog';
import { managesSynonyms } from '@/lib/features/search';
import { can, type Viewer } from '@/lib/model/access';
import type { Structure, Website } from '@/lib/model/structure';
import { topmostOf } from '../list-tree';

/** What someone may do in a website, as far as the admin's navigation asks. */
export interface Rights {
  /** Whether they may edit an instance of a service that has this `sideBar`. */
  edit: (place: SideBarPlace) => boolean;
  editContent: boolean;
  editPages: boolean;
  addForms: boolean;
  readReports: boolean;
  manageWebsite: boolean;
  manageSynonyms: boolean;
  /** They manage some part of the portal's structure, in any website. */
  build: boolean;
  manageStyles: boolean;
  managePortal: boolean;
}

export function websiteOfNode(structure: Structure, id: string): Website | undefined {
  const { kind, parentId } = structure.node(id);
  return structure.websiteOf(kind === 'channel' || !parentId ? id : parentId);
}

/** What is outside all websites, such as a library at the portal's root, belongs to each. */
export function isInWebsite(structure: Structure, id: string, website: Website | undefined): boolean {
  const own = websiteOfNode(structure, id);
  return !own || own.id === website?.id;
}

/** Where someone's right to edit may begin: at an access list, or at an instance with its own grants. */
export function editedNodeIds(viewer: Viewer): string[] {
  const { accessLists, serviceInstances, websites } = viewer.structure.rows;
  const candidateIds = new Set([
    ...websites.map(({ rootChannelId }) => rootChannelId),
    ...accessLists.map(({ targetId }) => targetId),
    ...serviceInstances.map(({ id }) => id),
  ]);
  return [...candidateIds].filter((id) => can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', anyBranchOf(id)));
}

export function rightsIn(viewer: Viewer, catalog: Catalog, website: Website | undefined): Rights {
  const { structure } = viewer;
  const editedIds = editedNodeIds(viewer).filter((id) => isInWebsite(structure, id, website));
  const services = editedIds
    .filter((id) => structure.node(id).kind === 'serviceInstance')
    .flatMap((id) => catalog.services.get(structure.serviceInstance(id).serviceId) ?? []);
  const editPages = services.some(({ sources }) => sources[0]?.isPageTree);
  const editsChannel = editedIds.some((id) => structure.node(id).kind === 'channel');
  return {
    edit: (place) => services.some(({ sideBar }) => sideBar === place),
    editContent: services.length > 0,
    editPages,
    addForms: editPages || editsChannel,
    readReports: editsChannel,
    manageWebsite: website !== undefined && can(viewer, 'MANAGE_CHANNEL', website.rootChannelId),
    manageSynonyms: managesSynonyms(viewer),
    build: topmostOf(viewer).length > 0,
    manageStyles: can(viewer, 'MANAGE_STYLES'),
    managePortal: can(viewer, 'MANAGE_PORTAL'),
  };
}
