// Rich text names pages and items by id, in LumisXP's own form of address. Visitors get the friendly URL of the day.
import { escapeAttribute } from 'entities';
import { z } from 'zod';
import { can } from '@/lib/model/access';
import { itemRows, viewFor } from '@/lib/model/content';
import { fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { defineOperation, idSchema, Prisma, recordRead, type ResourceType } from '@/lib/base/platform';
import { loadStructure, localeSchema, textsIn } from '@/lib/model/structure';
import { currentPaths, destinationOf, homePageOf, hrefOf, type Visit } from '@/lib/model/urls';

const { sql, join } = Prisma;

const MAX_FOUND = 10;
const TYPES: Record<string, ResourceType> = { Item: 'content', Page: 'page', Channel: 'channel' };
const LINK = / href="\/main\.jsp\?lum(Item|Page|Channel)Id=([0-9A-F]{32})(#[^"]*)?"/g;

export interface ResolvedLinks {
  resolve: (html: string) => string;
  /** The id of the item behind each friendly URL. */
  itemIds: Map<string, string>;
}

/** For sanitised HTML. A link to what the visitor cannot see stays as it is, and gives no title away. */
export async function resolveLinks(visit: Visit, texts: string[], locale: string): Promise<ResolvedLinks> {
  const hrefs = new Map<string, string | undefined>();
  const itemIds = new Map<string, string>();
  for (const [, kind = '', id = ''] of texts.flatMap((html) => [...html.matchAll(LINK)])) {
    const type = TYPES[kind] ?? 'content';
    if (hrefs.has(kind + id)) continue;
    const { pages, channels } = visit.structure.rows;
    if (type !== 'content') recordRead(type, id);
    const exists = type === 'content' || (type === 'page' ? pages : channels).some((node) => node.id === id);
    const destination = exists ? await destinationOf(visit, type, id, locale) : undefined;
    const href = destination && hrefOf(visit, destination.canonical);
    hrefs.set(kind + id, href);
    if (href && type === 'content') itemIds.set(href, id);
  }
  const resolve = (html: string): string =>
    html.replace(LINK, (link, kind: string, id: string, fragment: string = '') => {
      const href = hrefs.get(kind + id);
      return href ? ` href="${escapeAttribute(href)}${fragment}"` : link;
    });
  return { resolve, itemIds };
}

const targetSchema = z.object({
  href: z.string().describe('What rich text stores'),
  title: z.string(),
  path: z.string(),
});

export type LinkTarget = z.infer<typeof targetSchema>;

export const searchLinks = defineOperation({
  name: 'links:search',
  summary: 'Find pages and items to link to, by title, by path or by a stored link',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/links' },
  input: z.object({ id: idSchema, q: z.string().trim().max(2000).default(''), locale: localeSchema.default('en_US') }),
  output: z.object({ items: z.array(targetSchema) }),
  async handler({ db, actor }, { q, locale }) {
    const structure = await loadStructure(db);
    const catalog = await loadCatalog();
    const viewer = { actor, structure };
    const typedPath = URL.canParse(q) ? new URL(q).pathname : q;
    const byPath = q
      ? await db.webPath.findMany({ where: { path: typedPath, isCurrent: true }, select: { resourceId: true } })
      : [];
    const namedIds = [...(/[0-9A-F]{32}/.exec(q) ?? []), ...byPath.map(({ resourceId }) => resourceId)];

    const pages = structure.rows.pages.flatMap((page) => {
      if (page.isTemplate) return [];
      const isHome = homePageOf(structure, catalog, page.channelId) === page;
      const id = isHome ? page.channelId : page.id;
      const title = textsIn(page, locale).name;
      const isMatch = namedIds.includes(id) || title.toLowerCase().includes(q.toLowerCase());
      return isMatch && can(viewer, 'VIEW', page.id) ? { id, title, kind: isHome ? 'Channel' : 'Page' } : [];
    });
    const pattern = `%${q.replace(/[\\%_]/g, '\\$&')}%`;
    const detailed = (await db.itemPathBasis.findMany({ select: { serviceInstanceId: true } })).flatMap(
      ({ serviceInstanceId }) =>
        (catalog.services.get(structure.serviceInstance(serviceInstanceId).serviceId)?.sources ?? []).flatMap(
          (source) => {
            const name = source.storage === 'portal' && source.isContent && fieldWithRole(source, 'isPrimaryName');
            const rows = itemRows({ view: viewFor(viewer), serviceInstanceId, sourceId: source.id, locale });
            return name
              ? sql`SELECT t."contentId" AS id, (t.fields ->> ${name.id}::text) COLLATE "und-x-icu" AS title FROM (${rows}) t`
              : [];
          },
        ),
    );
    const items =
      detailed.length === 0
        ? []
        : await db.$queryRaw<{ id: string; title: string }[]>`
      SELECT * FROM (${join(detailed, ' UNION ALL ')}) t WHERE title ILIKE ${pattern} OR id = ANY(${namedIds}::text[]) ORDER BY id DESC LIMIT ${MAX_FOUND}`;

    const found = [...pages.slice(0, MAX_FOUND * 2), ...items.map((item) => ({ ...item, kind: 'Item' }))];
    const paths = await currentPaths(
      db,
      found.map(({ id }) => id),
      locale,
    );
    return {
      items: found.flatMap(({ id, title, kind }) => {
        const path = paths.get(id)?.path;
        return path ? { href: `/main.jsp?lum${kind}Id=${id}`, title, path } : [];
      }),
    };
  },
});
