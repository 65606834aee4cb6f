import { z } from 'zod';
import type { TreePermission } from '@/lib/base/platform';

export const ROOT_CHANNEL_ID = '00000000F00000000000000000000001';

const propertyBagSchema = z.record(z.string(), z.array(z.string()));
export type PropertyBag = z.infer<typeof propertyBagSchema>;

const texts = { name: z.string(), slug: z.string().nullable(), description: z.string().nullable() };
export type Texts = z.infer<z.ZodObject<typeof texts>>;

const node = {
  id: z.string(),
  ...texts,
  translations: z.record(z.string(), z.object(texts).partial()),
  position: z.int(),
  hidden: z.boolean().describe('Left out of menus'),
  properties: propertyBagSchema,
};
/** What channels and pages have in common. */
export type TreeNode = z.infer<z.ZodObject<typeof node>>;

export const channelSchema = z.object({
  ...node,
  parentId: z.string().nullable(),
  theme: z.string().nullable(),
  defaultTemplateId: z.string().nullable(),
});
export type Channel = z.infer<typeof channelSchema>;

export const pageSchema = z.object({
  ...node,
  channelId: z.string(),
  isTemplate: z.boolean(),
  isPublished: z.boolean().describe('Until then, only those who manage it can see it'),
  templateId: z.string().nullable(),
  layoutFile: z.string().nullable(),
});
export type Page = z.infer<typeof pageSchema>;

export const websiteSchema = z.object({
  id: z.string(),
  name: z.string(),
  rootChannelId: z.string(),
  hosts: z.array(z.string()),
  isDefault: z.boolean(),
  locales: z.array(z.string()),
  timeZone: z.string(),
});
export type Website = z.infer<typeof websiteSchema>;

export const serviceInstanceSchema = z.object({
  id: z.string(),
  name: z.string(),
  serviceId: z.string(),
  restName: z.string().nullable(),
  channelId: z.string(),
  properties: propertyBagSchema,
});

/** A role brings the permission that its work needs. */
export interface RoleGrant {
  role: string;
  principalId: string;
  permission: TreePermission;
}

export const BRANCH_PERMISSIONS = ['EDIT_SERVICE_INSTANCE_CONTENT', 'PUBLISH_SERVICE_INSTANCE_CONTENT'] as const;

/** A permission on one item and all below it. */
export interface BranchGrant {
  contentId: string;
  principalId: string;
  permission: (typeof BRANCH_PERMISSIONS)[number];
}

export type ServiceInstance = z.infer<typeof serviceInstanceSchema> & {
  workflowId: string | null;
  workflowRoles: RoleGrant[];
  branchGrants: BranchGrant[];
};

export const interfaceInstanceSchema = z.object({
  id: z.string(),
  pageId: z.string(),
  serviceInstanceId: z.string(),
  interfaceId: z.string(),
  styleId: z.string().nullable(),
  holder: z.string(),
  position: z.number(),
  properties: propertyBagSchema,
});
export type InterfaceInstance = z.infer<typeof interfaceInstanceSchema>;

export const DEVICES = ['desktop', 'tablet', 'mobile'] as const;
export type Device = (typeof DEVICES)[number];

const values = z.array(z.string());

export const pageLinkSchema = z.object({
  id: z.string(),
  websiteId: z.string(),
  type: z.enum(['home', 'login', 'error']),
  pageId: z.string(),
  channelId: z.string().nullable(),
  status: z.int().nullable(),
  priority: z.int(),
  rules: z.object({ hosts: values, locales: values, devices: z.array(z.enum(DEVICES)), groupIds: values }).partial(),
});
export type PageLink = z.infer<typeof pageLinkSchema>;

export interface AccessList {
  targetId: string;
  inherits: boolean;
  entries: { principalId: string; allow: TreePermission[]; deny: TreePermission[] }[];
}

export interface StructureRows {
  accessLists: AccessList[];
  pageLinks: PageLink[];
  websites: Website[];
  channels: Channel[];
  pages: Page[];
  serviceInstances: ServiceInstance[];
  interfaceInstances: InterfaceInstance[];
}

/** A translated name brings its own slug and description: the default locale's would be in the wrong language. */
export function textsIn(node: TreeNode, locale: string): Texts {
  const translation = node.translations[locale] ?? {};
  const fallback = translation.name ? { slug: null, description: null } : node;
  return {
    name: translation.name ?? node.name,
    slug: translation.slug ?? fallback.slug,
    description: translation.description ?? fallback.description,
  };
}

export function byPosition(a: { position: number }, b: { position: number }): number {
  return a.position - b.position;
}

/** Of a page's interface instance: the id of the template's one in whose place it stands. */
export const REPLACES_PROPERTY = 'portico.replaces';

export const replacedIdOf = ({ properties }: Pick<InterfaceInstance, 'properties'>): string | undefined =>
  properties[REPLACES_PROPERTY]?.[0];
