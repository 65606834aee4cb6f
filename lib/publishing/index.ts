import * as history from './history-operations';
import { listInbox } from './inbox';
import { searchLinks } from './internal-links';
import { createPreviewLink, listPreviewLinks, revokePreviewLink } from './preview-links';
import { listShowingPages } from './showing-pages';
import * as trash from './trash-operations';
import { trashSubtree } from './trash-subtree';
import * as workflows from './workflow-operations';

/** Those that REST serves. */
export const publishingOperations = {
  ...workflows,
  listInbox,
  ...history,
  listShowingPages,
  searchLinks,
  createPreviewLink,
  listPreviewLinks,
  revokePreviewLink,
  trashSubtree,
  ...trash,
};

export { diffTexts, type Diff } from './diff-texts';
export { editHref } from './edit-href';
export type { InboxEntry } from './inbox';
export { resolveLinks, type LinkTarget } from './internal-links';
export { locatePreview, openPreview } from './preview-links';
export { pruneEditing } from './prune-editing';
export { pagesShowing, type ShowingPages } from './showing-pages';
export { restoreFromTrash } from './trash-operations';
export { checkStructureIsWhole, moveToTrash, takeOutOfTrash, trashSubtree } from './trash-subtree';
export { mailTransition, queueWorkflowMail } from './workflow-mail';
