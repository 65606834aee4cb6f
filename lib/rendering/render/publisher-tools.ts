import { anyBranchOf } from '@/lib/base/platform';
import { type PageTools, pageTools } from '@/lib/features/page-tree';
import { can, type Viewer } from '@/lib/model/access';
import { type ContextMenus, contextMenus, type PageRequest, type RenderedInterface } from '@/lib/rendering/doui';

/** What the publisher's toolbar needs. Nobody else gets any of it. */
export interface PublisherTools {
  isEditing: boolean;
  language: string;
  menus: ContextMenus;
  /** The item whose own page this is. */
  itemId?: string;
  pages?: PageTools;
}

export function isPublisher(viewer: Viewer): boolean {
  const { actor, structure } = viewer;
  return (
    actor.kind === 'user' &&
    structure.rows.serviceInstances.some(({ id }) => can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', anyBranchOf(id)))
  );
}

export async function publisherTools(
  page: PageRequest,
  interfaces: RenderedInterface[],
): Promise<PublisherTools | undefined> {
  const { isEditing = false, language = 'en_US', destination } = page;
  if (!isPublisher(page)) return undefined;
  return {
    isEditing,
    language,
    itemId: destination?.item?.id,
    pages: await pageTools(page, language),
    menus: isEditing ? await contextMenus(page, interfaces, language) : {},
  };
}
