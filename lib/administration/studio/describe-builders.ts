import { z } from 'zod';
import { type Context, defineOperation, readSettings } from '@/lib/base/platform';
import { type Catalog, extendedSource, loadCatalog, localize } from '@/lib/definitions/catalog';
import { isContentType, isExtensible, mayAddForm } from '@/lib/features/builder';
import { editableTrees } from '@/lib/features/page-tree';
import { attachmentLimitsOf } from '@/lib/model/media';
import { sectionOf, wayTo } from './navigation/chooser';
import { adminInput, inWebsite, type OpenAdmin, openAdmin } from './navigation/open-admin';
import { editedNodeIds, isInWebsite } from './navigation/rights';

interface ContentType {
  id: string;
  name: string;
  icon?: string;
  /** It is a folder, and can be given more fields. */
  isExtensible: boolean;
  /** Those that it has by itself. */
  fieldNames: string[];
  /** No added field can have one of these. */
  takenIds: string[];
}

interface Builders {
  isAdministrator: boolean;
  isMailSetUp: boolean;
  /** Of the website. */
  timeZone: string;
  /** For a form that sets no limit of its own. */
  answersPerAddress: number;
  /** For a question that sets none of its own. */
  uploadLimits: { maxBytes: number; extensions: string[] };
  /** The topmost tree in which the person may add a page. */
  pageTreeId?: string;
  /** The website's channels in which the person may make a form. */
  formPlaces: { id: string; name: string }[];
  /** The website's service instances whose items or answers the person may list. */
  lists: { id: string; name: string; section: string; href: string; isForm: boolean; builtId?: string }[];
}

const { compare } = new Intl.Collator(undefined, { numeric: true });

function contentTypes(catalog: Catalog, language: string): ContentType[] {
  const addedFields = [...catalog.additions.values()].flatMap(({ fields }) => fields);
  const types = [...catalog.services.values()].flatMap((service) => {
    const source = extendedSource(service);
    if (!source || !isContentType(service)) return [];
    const text = (key: string): string => localize(key, language, service.strings, catalog.strings);
    const ownFields = source.fields.filter((field) => field.display && !addedFields.includes(field));
    return {
      id: service.id,
      name: text(service.name),
      icon: service.icon,
      isExtensible: isExtensible(catalog, service),
      fieldNames: ownFields.map(({ name }) => text(name)),
      takenIds: source.allFields.flatMap(({ id, aliases = [] }) => [id, ...aliases.map(({ name }) => name)]),
    };
  });
  return types.sort((a, b) => compare(a.name, b.name));
}

async function formPlaces(
  context: Context,
  { structure, catalog, website }: OpenAdmin,
): Promise<Builders['formPlaces']> {
  const policy = await context.policy();
  // Only where they edit something is it worth looking for a tree of pages.
  const editedIn = new Set(editedNodeIds({ actor: context.actor, structure }).map((id) => structure.node(id).parentId));
  const isPlace = (id: string): boolean =>
    policy.can('EDIT_SERVICE_INSTANCE_CONTENT', id) || (editedIn.has(id) && mayAddForm(policy, structure, catalog, id));
  const channels = structure.rows.channels.filter(
    ({ id }) => website && structure.websiteOf(id) === website && isPlace(id),
  );
  const isRoot = (id: string): number => Number(id === website?.rootChannelId);
  const places = channels.map(({ id }) => ({ id, name: wayTo(structure, id) }));
  return places.sort((a, b) => isRoot(b.id) - isRoot(a.id) || compare(a.name, b.name));
}

function topmostTreeId({ actor }: Context, { structure, catalog, website }: OpenAdmin): string | undefined {
  const trees = editableTrees({ actor, structure }, catalog).filter(({ id }) => isInWebsite(structure, id, website));
  const depthOf = (channelId: string): number => structure.lineage(channelId).length;
  return trees.sort((a, b) => depthOf(a.channelId) - depthOf(b.channelId))[0]?.id;
}

export const listContentTypes = defineOperation({
  name: 'admin:content-types',
  summary: 'List the kinds of content that a reference can name, and tell which can be given more fields',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  input: z.object({ language: adminInput.language }),
  handler: async (_context, { language }) => ({ items: contentTypes(await loadCatalog(), language) }),
});

export const describeBuilders = defineOperation({
  name: 'admin:builders',
  summary: 'Tell what the builders of content types and forms can offer you in a website',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object(adminInput),
  async handler(context, input): Promise<Builders> {
    const admin = await openAdmin(context, input);
    const { smtpUrl, formsPerAddress } = readSettings();
    const lists = admin.lists.map(({ id, name, href, sideBar, serviceId }) => ({
      id,
      name,
      section: sectionOf(admin.structure, id),
      href: inWebsite(admin, href),
      isForm: sideBar === 'forms',
      builtId: admin.catalog.origins.get(serviceId) === 'built' ? serviceId : undefined,
    }));
    return {
      isAdministrator: admin.rights.managePortal,
      isMailSetUp: Boolean(smtpUrl),
      timeZone: admin.website?.timeZone ?? 'UTC',
      answersPerAddress: formsPerAddress,
      uploadLimits: attachmentLimitsOf(),
      pageTreeId: topmostTreeId(context, admin),
      formPlaces: await formPlaces(context, admin),
      lists: lists.sort((a, b) => compare(a.name, b.name)),
    };
  },
});
