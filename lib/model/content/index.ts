import type { Feature } from '@/lib/base/platform';
import { deleteServiceInstance } from './delete-instance';
import { reachPublishDate, scheduleDates } from './schedule';

export const contentFeature = {
  operations: { deleteServiceInstance },
  subscribers: [scheduleDates],
  jobs: [{ operation: reachPublishDate }],
} satisfies Feature;

export { ancestorsOf, childCounts, descendantsOf } from './ancestors';
export { sourceOfItem } from './announce-items';
export { audiencesOf, publishedKey, settledAudiences } from './audience';
export { findAudienceChanges } from './audience-history';
export { branchesOf, branchOf, instanceOfItem } from './branches';
export { branchAudiences } from './branch-audiences';
export {
  categoryRepositories,
  findCategories,
  holdsCategories,
  isCategoryParent,
  pathOfCategory,
  withSubcategories,
  type Category,
} from './categories';
export { parentCheck } from './check-parents';
export { revertItems, takeCheckpoints, type Checkpoint } from './checkpoints';
export { checkLocale, collectionForSave, checkVersion, openCollection, openItem, type Collection } from './collection';
export { commonAudience, isSameAudience } from './compare-audiences';
export { addToTrash, deleteItem, lockItems, markDeleted } from './delete-item';
export { DATE_KINDS, findDates, type DatedSource, type DateKind } from './find-dates';
export { findByTitle, findIdsByTitle, findInStates, ownItemRows } from './find-for-editors';
export { itemCount, findItems, idOfItemKey, itemKey, itemRows, recordItemsRead, type ItemQuery } from './find-items';
export { findInLocales, firstOfEach } from './find-in-locales';
export {
  allVersionRows,
  countVersions,
  currentVersionRows,
  findEarlierVersions,
  findVersions,
  lastEdits,
  versionBefore,
} from './find-versions';
export { addFormerIds, findByFormerIds, FORMER_IDS_SCOPE } from './former-ids';
export { readHistories, storeHistories, type History } from './histories';
export { contentTypeOf, isAnyPublished, ITEM_STATES, stateOf, summaryOf, textOfRole, type Item } from './item';
export { findImported, instancesOfItems, itemColumns, itemIdsIn, plainRows, translationRows } from './item-lookups';
export { findReferrers, referenceCheck, referenceTarget, referenceTargets, titlesOfItems } from './item-references';
export { liveAudiences } from './live-audiences';
export { changesNamedPrincipals, namedPrincipals } from './named-principals';
export { findLocks, hasLocks, presentSince, refuseLocked, type Lock } from './locks';
export { findMentioning, mentionsIn } from './mentions';
export { findMenuPages, findPagesAbove, findPrimaryItem, type MenuPage, outlineFieldIds } from './menu-pages';
export { movePages, writePlaces } from './move-pages';
export type { Edit } from './next-version';
export { ownDateOf } from './own-date';
export { placeRestored } from './place-arrivals';
export { nextPosition } from './place-saves';
export {
  findPagesByTitle,
  findPlaces,
  findSiblings,
  MAX_PAGE_DEPTH,
  placeIn,
  type Place,
  type PlacedPage,
  type Siblings,
  siblingsScope,
} from './places';
export { instancesSharingWith, placementsOf } from './placements';
export { reschedule } from './reschedule';
export { prepareSave, saveItem, setReach, storeSaves, type PreparedSave } from './save-item';
export { narrowList, type ListQuery } from './narrow-list';
export { asTranslation, translationStarts } from './start-translation';
export {
  announceRestored,
  publishedSourceIn,
  publishedSourcesIn,
  purgeItems,
  restoreItems,
  trashedItemIds,
  trashEntriesOf,
} from './trashed-items';
export { type ReferencePath, referencePaths, type ServiceSource } from './reference-paths';
export { storedFields, validateFields } from './validate-fields';
export {
  INDEXED_LENGTH,
  vacuumValueIndex,
  type Bound,
  type IndexedField,
  type ValueKind,
  type ValueTest,
} from './value-index';
export { Flow } from './workflow';
export {
  editable,
  isEditedBy,
  LATEST,
  onPages,
  PUBLISHED_OR_LATEST,
  upcoming,
  versionNumbered,
  viewFor,
  visible,
  type View,
} from './visibility';
