import type { Feature } from '@/lib/base/platform';
import { reachPublishDate, scheduleDates } from './schedule';

export const contentFeature = {
  operations: {},
  subscribers: [scheduleDates],
  jobs: [{ operation: reachPublishDate }],
} satisfies Feature;

export { announceItems, sourceOfItem } from './announce-items';
export { audiencesOf, restrictItem } from './audience';
export { checkLocale, checkVersion, instanceOfItem, openCollection, openItem, type Collection } from './collection';
export { addToTrash, deleteItem, holdItems, markDeleted } from './delete-item';
export { fileIdsOf, filePath, mentionedFileIds } from './file-references';
export { countItems, itemCount, findItems, idOfItemKey, itemKey, itemRows, type ItemQuery } from './find-items';
export { asHtml, htmlToText, sanitizeHtml, textToHtml } from './html';
export {
  fieldValue,
  isAnyPublished,
  ITEM_STATES,
  stateOf,
  summaryOf,
  textOfRole,
  type FieldValue,
  type Item,
} from './item';
export { nextVersion, type Edit } from './next-version';
export { instancesSharingWith, placeItem, placementsOf } from './placements';
export { freeImportKeys, storeVersions, type NewVersion } from './store-versions';
export { instantSchema, isSafeAddress, storedFields, validateFields } from './validate-fields';
export { Flow } from './workflow';
export {
  LATEST,
  onPages,
  PUBLISHED_OR_LATEST,
  versionNumbered,
  viewFor,
  visible,
  withinDates,
  type View,
} from './visibility';
export { definedValue, typedValue, type Circumstances } from './typed-value';
