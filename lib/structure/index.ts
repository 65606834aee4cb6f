import * as channels from './channel-operations';
import {
  createInterfaceInstance,
  deleteInterfaceInstance,
  updateInterfaceInstance,
} from './interface-instance-operations';
import * as pageLinks from './page-link-operations';
import * as pages from './page-operations';
import * as serviceInstances from './service-instance-operations';
import * as websites from './website-operations';

export const structureOperations = {
  ...websites,
  ...channels,
  ...pages,
  ...pageLinks,
  ...serviceInstances,
  createInterfaceInstance,
  updateInterfaceInstance,
  deleteInterfaceInstance,
};

export { channelProperties, inherited, layoutFileOf, pageProperties } from './inheritance';
export { slugSchema, timeZoneSchema } from './inputs';
export {
  announceStructure,
  isStructural,
  lastKnownStructure,
  loadStructure,
  readRows as readStructureRows,
  rootOfWebsite,
} from './load-structure';
export { languageTag, localePrefix, localeSchema, localesOf, parseLocale } from './locales';
export {
  byPosition,
  DEVICES,
  ROOT_CHANNEL_ID,
  textsIn,
  type AccessList,
  type Device,
  type Channel,
  type InterfaceInstance,
  type Page,
  type PropertyBag,
  type RoleGrant,
  type ServiceInstance,
  type StructureRows,
  type TreeNode,
  type Website,
} from './model';
export { rankPageLinks, type LinkQuestion } from './page-links';
export { accessScope, instancesScope, WEBSITES, type Structure } from './structure';
