import type { Feature } from '@/lib/base/platform';
import * as channels from './channel-operations';
import { copyNode } from './copy-node';
import {
  createInterfaceInstance,
  deleteInterfaceInstance,
  updateInterfaceInstance,
} from './interface-instance-operations';
import { discardDraft, getDraft, listDiscardedDrafts, publishDraft, restoreDraft, saveDraft } from './page-drafts';
import * as pageLinks from './page-link-operations';
import * as pages from './page-operations';
import { publishPages } from './publish-pages';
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
  copyNode,
  getDraft,
  saveDraft,
  discardDraft,
  listDiscardedDrafts,
  restoreDraft,
  publishDraft,
  publishPages,
};

export const structureFeature = {
  operations: structureOperations,
} satisfies Feature;

export { flatMapChannels } from './channel-cache';
export { changedChannelIds } from './changed-channels';
export { checkTemplate } from './checks';
export { ensureInstance } from './ensure-instance';
export { makeRoom } from './make-room';
export { channelProperties, inherited, layoutFileOf, pageProperties } from './inheritance';
export { deviceOf } from './device';
export { checkPlacement, widensAccess } from './interface-instance-operations';
export { structureWithDraft } from './page-drafts';
export { hostSchema, isWebAddress, nameSchema, slugSchema, timeZoneSchema } from './inputs';
export {
  announceStructure,
  forWebLeads,
  isStructural,
  lastKnownStructure,
  loadStructure,
  readStructureRows,
  rootOfWebsite,
} from './load-structure';
export { localePrefix, localeSchema, localesOf, parseLocale } from './locales';
export {
  byPosition,
  channelSchema,
  DEVICES,
  interfaceInstanceSchema,
  pageLinkSchema,
  pageSchema,
  serviceInstanceSchema,
  websiteSchema,
  BRANCH_PERMISSIONS,
  ROOT_CHANNEL_ID,
  textsIn,
  type AccessList,
  type BranchGrant,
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
  replacedIdOf,
  REPLACES_PROPERTY,
} from './model';
export { rankPageLinks, type LinkQuestion } from './page-links';
export { CHANNEL_FIELDS, PAGE_FIELDS, SERVICE_INSTANCE_FIELDS, WEBSITE_FIELDS } from './revised-fields';
export { reviseStructure } from './revision-log';
export { accessScope, ALL_ACCESS, childrenScope, instancesScope, PROPERTIES, Structure, WEBSITES } from './structure';
export { structureCache } from './structure-cache';
export { FRONT_PROPERTY, isReadyMade, STANDS_ALONE_PROPERTY } from './ready-made-page';
export { addWebsiteDefaults, websiteDefaults } from './website-defaults';
