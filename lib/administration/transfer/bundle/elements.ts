// The parts of a site that move as wholes. An import plans, writes and undoes them one by one.
import { z } from 'zod';
import { idSchema, TREE_PERMISSIONS } from '@/lib/base/platform';
import { goalSchema } from '@/lib/features/monitor';
import { accountSchema, prefixSchema, shortLoginSchema } from '@/lib/model/access';
import {
  BRANCH_PERMISSIONS,
  hostSchema,
  localeSchema,
  nameSchema,
  pageLinkSchema,
  slugSchema,
  timeZoneSchema,
} from '@/lib/model/structure';

const permissions = z.array(z.enum(TREE_PERMISSIONS));
const entries = z.array(z.object({ principalId: idSchema, allow: permissions, deny: permissions }));
const properties = z.record(z.string(), z.array(z.string()));
const named = { id: idSchema, name: nameSchema };
const guarded = { ...named, properties, access: z.object({ inherits: z.boolean(), entries }).nullable() };
const texts = { name: nameSchema, slug: slugSchema.nullable(), description: z.string().nullable() };
const node = {
  ...guarded,
  ...texts,
  translations: z.record(localeSchema, z.object(texts).partial()),
  position: z.int32(),
  hidden: z.boolean(),
};

export const elementSchema = z.discriminatedUnion('kind', [
  z.object({
    ...node,
    kind: z.literal('channel'),
    parentId: idSchema.nullable(),
    theme: z.string().nullable(),
    defaultTemplateId: idSchema.nullable(),
    localPrefix: prefixSchema.optional(),
  }),
  z.object({
    ...node,
    kind: z.literal('page'),
    channelId: idSchema,
    isTemplate: z.boolean(),
    isPublished: z.boolean(),
    templateId: idSchema.nullable(),
    layoutFile: z.string().nullable(),
    interfaces: z.array(
      z.object({
        id: idSchema,
        serviceInstanceId: idSchema,
        interfaceId: z.string().min(1),
        styleId: z.string().nullable(),
        holder: nameSchema,
        position: z.number(),
        properties,
      }),
    ),
  }),
  z.object({
    ...guarded,
    kind: z.literal('serviceInstance'),
    channelId: idSchema,
    serviceId: z.string().min(1),
    restName: z.string().nullable(),
    workflowId: z.string().nullable(),
    workflowRoles: z.array(z.object({ role: z.string(), principalId: idSchema, permission: z.enum(TREE_PERMISSIONS) })),
    branchGrants: z.array(
      z.object({ contentId: idSchema, principalId: idSchema, permission: z.enum(BRANCH_PERMISSIONS) }),
    ),
  }),
  z.object({
    ...named,
    kind: z.literal('group'),
    channelId: idSchema,
    externalNames: z.array(z.string()),
    members: z.array(z.object({ principalId: idSchema })),
  }),
  z.object({
    ...named,
    kind: z.literal('user'),
    channelId: idSchema,
    login: shortLoginSchema.describe('Without the prefix'),
    email: accountSchema.shape.email,
    isDisabled: z.boolean(),
    /** Never in a file. It tells an undo that the account is in use. */
    hasPassword: z.literal(true).optional(),
  }),
  z.object({
    ...named,
    kind: z.literal('website'),
    rootChannelId: idSchema,
    hosts: z.array(hostSchema),
    isDefault: z.boolean(),
    locales: z.array(localeSchema).min(1),
    timeZone: timeZoneSchema,
    pageLinks: z.array(pageLinkSchema.omit({ websiteId: true })),
    redirects: z.array(z.object({ from: z.string(), to: z.string() })),
  }),
  z.object({ ...named, kind: z.literal('project'), channelId: idSchema }),
  goalSchema.extend({ kind: z.literal('goal') }),
]);

export type Element = z.infer<typeof elementSchema>;
/** The element of one kind, such as `Of<'page'>`. */
export type Of<Kind extends Element['kind']> = Extract<Element, { kind: Kind }>;
export type NodeElement = Of<'channel' | 'page' | 'serviceInstance'>;

/** By id. */
export type Elements = Map<string, Element>;

export const byId = (elements: Element[]): Elements => new Map(elements.map((element) => [element.id, element]));

export const ofKind = <Kind extends Element['kind']>(elements: Iterable<Element>, kind: Kind): Of<Kind>[] =>
  [...elements].filter((element): element is Of<Kind> => element.kind === kind);

export const isNode = (element: Element): element is NodeElement => 'access' in element;

/** The id of the channel that it belongs to. */
export function ownerOf(element: Element): string | null {
  if (element.kind === 'channel') return element.parentId;
  return element.kind === 'website' ? element.rootChannelId : element.channelId;
}

/** Its own id, and those of the channels above it as far as these elements have them. */
export function lineageOf(elements: Elements, id: string): string[] {
  const ids = new Set<string>();
  let element = elements.get(id);
  while (element && !ids.has(element.id)) {
    ids.add(element.id);
    element = elements.get(ownerOf(element) ?? '');
  }
  return [...ids];
}

/** A channel that structure folders neither export nor import. */
export const isIgnored = (element: Element | undefined): boolean =>
  element?.kind === 'channel' && element.properties['lumis.portal.structure.sync.ignore']?.[0] === 'true';

export const compareTexts = (a: string, b: string): number => (a < b ? -1 : Number(a > b));
