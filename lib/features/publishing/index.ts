import type { Feature } from '@/lib/base/platform';
import { addSection } from './add-section';
import { listAudienceChanges } from './audience-changes';
import { getEmbedSettings, updateEmbedSettings } from './embed-settings';
import { emptyTrash, planEmptying } from './empty-trash';
import * as history from './history-operations';
import { listInbox } from './inbox';
import { searchChoices } from './item-choices';
import { createPreviewLink, listPreviewLinks, revokePreviewLink } from './preview-links';
import { pruneEditing } from './prune-editing';
import { searchLinks } from './search-links';
import { listShowingPages } from './showing-pages';
import { trashJobs } from './trash-jobs';
import { listTrash, purgeFromTrash, restoreFromTrash } from './trash-operations';
import { countOverdue, getTrashSettings, pruneTrash, updateTrashSettings } from './trash-settings';
import { trashSubtree } from './trash-subtree';
import { mailTransition, queueWorkflowMail } from './workflow-mail';
import * as workflows from './workflow-operations';

export const publishingOperations = {
  addSection,
  ...workflows,
  listInbox,
  ...history,
  listAudienceChanges,
  listShowingPages,
  searchLinks,
  searchChoices,
  createPreviewLink,
  listPreviewLinks,
  revokePreviewLink,
  trashSubtree,
  listTrash,
  restoreFromTrash,
  purgeFromTrash,
  planEmptying,
  emptyTrash,
  getTrashSettings,
  countOverdue,
  updateTrashSettings,
  getEmbedSettings,
  updateEmbedSettings,
};

export const publishingFeature = {
  operations: publishingOperations,
  subscribers: [queueWorkflowMail],
  jobs: [
    { operation: mailTransition },
    { operation: pruneEditing, schedule: '7 3 * * *' },
    { operation: pruneTrash, schedule: '57 2 * * *' },
  ],
  userJobs: trashJobs,
} satisfies Feature;

export { addSection } from './add-section';
export { audienceNamer } from './describe-audience';
export { describeValue } from './describe-value';
export type { BlockDiff } from './diff-blocks';
export { editHref } from './edit-href';
export { frameHostsFor, readEmbedSettings } from './embed-settings';
export type { InboxEntry } from './inbox';
export { imageWarnings } from './image-warnings';
export { resolveLinks } from './internal-links';
export { describeChoices, type ItemChoice } from './item-choices';
export {
  embedWarnings,
  parentWarnings,
  pathOfItem,
  removalWarnings,
  toWarning,
  urlWarnings,
  warningSchema,
  type Warning,
} from './save-warnings';
export type { LinkTarget } from './search-links';
export { asPreviewer, frontEndOf, locatePreview, openPreview } from './preview-links';
export { pagesChangedBy, pagesShowing, type ShowingPages } from './showing-pages';
export { refuseTrashed } from './refuse-trashed';
export { describeReview, type ItemReview } from './review';
export { restoreFromTrash } from './trash-operations';
export { checkStructureIsWhole, moveToTrash, takeOutOfTrash, trashSubtree } from './trash-subtree';
