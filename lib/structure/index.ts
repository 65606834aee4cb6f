import * as channels from './channel-operations';
import {
  createInterfaceInstance,
  deleteInterfaceInstance,
  updateInterfaceInstance,
} from './interface-instance-operations';
import * as pages from './page-operations';
import * as serviceInstances from './service-instance-operations';
import * as websites from './website-operations';

export const structureOperations = {
  ...websites,
  ...channels,
  ...pages,
  ...serviceInstances,
  createInterfaceInstance,
  updateInterfaceInstance,
  deleteInterfaceInstance,
};

export { channelProperties, inherited, layoutFileOf, pageProperties } from './inheritance';
export { slugSchema, timeZoneSchema } from './inputs';
export { isStructural, loadStructure } from './load-structure';
export { languageTag, localePrefix, localeSchema, localesOf, parseLocale } from './locales';
export {
  byPosition,
  textsIn,
  type Channel,
  type InterfaceInstance,
  type Page,
  type PropertyBag,
  type ServiceInstance,
  type TreeNode,
  type Website,
} from './model';
export type { Structure } from './structure';
