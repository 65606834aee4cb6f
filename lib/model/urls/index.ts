import type { Feature } from '@/lib/base/platform';
import { listUrls } from './list-urls';
import { maintainPaths } from './maintain-paths';
import { simulatePattern, tryPattern } from './pattern-operations';
import { createRedirect, deleteRedirect, listRedirects, updateRedirect } from './redirect-operations';

export const urlsFeature = {
  operations: { listUrls, tryPattern, simulatePattern, listRedirects, createRedirect, updateRedirect, deleteRedirect },
  subscribers: [maintainPaths],
} satisfies Feature;

export { convertedItemIds, convertedKey } from './converted-pages';
export { frontPageOf } from './front-page';
export { hrefOf, linksTo, originOf, type Visit } from './links';
export {
  detailsPages,
  homePageOf,
  interfaceOf,
  interfacesOfKind,
  isBlankFor,
  needsItem,
  primaryContentOn,
} from './page-roles';
export { isLayoutFor, layoutPageOf, pageTreesIn, type PageTree } from './page-trees';
export { decodePath, pathKey } from './path-key';
export { websiteScope } from './path-prefixes';
export { PATTERN_PROPERTY } from '@/lib/definitions/extensions';
export {
  parameterPages,
  recordParameterPages,
  startWithParameterPaths,
  type PathParameter,
  type ValueSource,
} from './parameter-pages';
export { mayHoldParameters, parameterRoutes, type ParameterRoute, type PathValues } from './parameter-routes';
export {
  addFormerPaths,
  currentPaths,
  findPath,
  findPaths,
  findPathsAbove,
  storedPathsOf,
  type FormerPath,
} from './path-store';
export { createRedirect, deleteRedirect } from './redirect-operations';
export { encodeTarget } from './redirect-target';
export { destinationOf, resolvePath, type Destination, type Resolution } from './resolve-path';
export { pagesWithOwnPath } from './structure-paths';
export { translationsOf } from './translations';
export { detailsPageId } from './item-paths';
export { shareBetweenPages, type SiteVisit } from './share-between-pages';
