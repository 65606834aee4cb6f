import anyAscii from 'any-ascii';
import { z } from 'zod';
import { findByTitle } from '@/lib/model/content';
import { accessOperations, can, containing, type Viewer } from '@/lib/model/access';
import { fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { designOperations } from '@/lib/administration/studio/design';
import { listAdminScreens } from '@/lib/rendering/doui';
import { defineOperation, idSchema, type Context } from '@/lib/base/platform';
import { editHref } from '@/lib/features/publishing';
import { designHref } from '@/lib/base/routing';
import { loadStructure } from '@/lib/model/structure';
import { kindOf, kindSchema, manages } from './list-tree';

const OF_EACH_KIND = 8;

const foundSchema = z.object({
  kind: z.enum([...kindSchema.options, 'list', 'item', 'design', 'user', 'group']),
  id: z.string(),
  name: z.string(),
  note: z.string(),
  href: z.string().describe('Its screen in the admin'),
});

type Found = z.infer<typeof foundSchema>;

const folded = (text: string): string => (/[^ -~]/.test(text) ? anyAscii(text) : text).toLowerCase();

/** Those whose name holds the text, the shortest names first. */
function best<Row extends { name: string }>(
  rows: Row[],
  q: string,
  isShown: (row: Row) => boolean = () => true,
): Row[] {
  const wanted = folded(q);
  const matching = rows.filter((row) => folded(row.name).includes(wanted) && isShown(row));
  return matching.sort((a, b) => a.name.length - b.name.length).slice(0, OF_EACH_KIND);
}

const input = z.object({
  q: z.string().trim().max(2000).default(''),
  kind: z.enum(['channel', 'page']).optional().describe('Only these'),
  withinId: idSchema.optional().describe('With `kind`: only in this channel and below'),
  language: z.string().default('en_US'),
});

async function findNodes(
  { db }: Context,
  viewer: Viewer,
  { q, kind, withinId }: z.infer<typeof input>,
): Promise<Found[]> {
  const { structure } = viewer;
  const { channels, pages, serviceInstances } = structure.rows;
  const path = URL.canParse(q) ? new URL(q).pathname : q;
  const byPath = path.startsWith('/')
    ? await db.webPath.findMany({ where: { path, type: { in: ['channel', 'page'] } } })
    : [];
  const isWanted = (id: string): boolean =>
    (!kind || (structure.node(id).kind === kind && kindOf(structure, id) !== 'template')) &&
    (!withinId || structure.selfAndAbove(id).includes(withinId)) &&
    manages(viewer, id);
  const namedIds = [q.toUpperCase(), ...byPath.map(({ resourceId }) => resourceId)].filter(
    (id) => structure.has(id) && isWanted(id),
  );
  const byName = best([...channels, ...pages, ...serviceInstances], q, ({ id }) => isWanted(id));
  return [...new Set([...namedIds, ...byName.map(({ id }) => id)])].map((id) => ({
    id,
    kind: kindOf(structure, id),
    name: structure.node(id).name,
    href: `/admin/site/${id}`,
    note: structure
      .selfAndAbove(id)
      .slice(1, -1)
      .reverse()
      .map((each) => structure.node(each).name)
      .join(' / '),
  }));
}

async function findItems({ db }: Context, viewer: Viewer, q: string): Promise<Found[]> {
  const { structure } = viewer;
  const catalog = await loadCatalog();
  const titleFields = structure.rows.serviceInstances
    .filter(({ id }) => can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', id))
    .flatMap(({ id, serviceId }) =>
      (catalog.services.get(serviceId)?.sources ?? []).map((source) => ({
        serviceInstanceId: id,
        sourceId: source.id,
        fieldId: fieldWithRole(source, 'isPrimaryName')?.id,
      })),
    );
  const items = await findByTitle(db, titleFields, `%${containing(q).contains}%`, OF_EACH_KIND);
  return items.flatMap((item) => {
    const href = editHref({ structure, catalog }, item);
    return href
      ? { kind: 'item', id: item.id, name: item.title, note: structure.node(item.serviceInstanceId).name, href }
      : [];
  });
}

export const find = defineOperation({
  name: 'admin:find',
  summary: 'Find what you can open in the admin by its name, and a channel or page also by its path or id',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/find' },
  input,
  output: z.object({ items: z.array(foundSchema) }),
  async handler(context, wanted): Promise<{ items: Found[] }> {
    const { q, language } = wanted;
    const viewer = { actor: context.actor, structure: await loadStructure(context.db) };
    const nodes = await findNodes(context, viewer, wanted);
    if (wanted.kind) return { items: nodes };
    const few = { q, limit: OF_EACH_KIND };
    const lists = best(await context.run(listAdminScreens, { language }), q);
    const designs = can(viewer, 'MANAGE_STYLES')
      ? (await context.run(designOperations.listDesigns, { language, limit: 1000 })).items
      : [];
    const users = can(viewer, 'MANAGE_PORTAL') ? (await context.run(accessOperations.listUsers, few)).items : [];
    const groups = (await context.run(accessOperations.listGroups, few)).items;
    return {
      items: [
        ...nodes,
        ...lists.map(({ id, name, href, channel }): Found => ({ kind: 'list', id, name, href, note: channel })),
        ...(await findItems(context, viewer, q)),
        ...best(designs, q).map(({ name, folder, ...file }): Found => ({
          kind: 'design',
          id: `${file.folderId}/${file.path}`,
          name,
          note: folder,
          href: designHref(file),
        })),
        ...users.map(({ id, name, login }): Found => ({
          kind: 'user',
          id,
          name,
          note: login,
          href: `/admin/people/users/${id}`,
        })),
        ...groups.map(({ id, name, channel }): Found => ({
          kind: 'group',
          id,
          name,
          note: channel ?? '',
          href: `/admin/people/groups/${id}`,
        })),
      ],
    };
  },
});
