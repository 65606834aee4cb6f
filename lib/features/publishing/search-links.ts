import { z } from 'zod';
import { containsText } from '@/lib/base/language';
import {
  anyBranchOf,
  containsSql,
  type Context,
  type Db,
  defineOperation,
  idSchema,
  Prisma,
} from '@/lib/base/platform';
import { type Catalog, fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { can, type Viewer } from '@/lib/model/access';
import { itemRows, viewFor } from '@/lib/model/content';
import { findReadableFiles, infoOf, isWithdrawn, searchFiles } from '@/lib/model/media';
import { loadStructure, localeSchema, textsIn } from '@/lib/model/structure';
import { currentPaths, homePageOf } from '@/lib/model/urls';

const { sql, join } = Prisma;

const MAX_ITEMS = 10;
const MAX_PAGES = 20;
const MAX_DOCUMENTS = 10;
/** What a library's search takes. */
const MAX_WORDS_LENGTH = 200;

const targetSchema = z.object({
  href: z.string().describe('What rich text stores'),
  title: z.string(),
  path: z.string(),
  summary: z.string().optional().describe('Of a document: its kind and size'),
});

export type LinkTarget = z.infer<typeof targetSchema>;

interface LinkSearch {
  db: Db;
  viewer: Viewer;
  catalog: Catalog;
  locale: string;
  /** Looked for in titles. */
  text: string;
  /** These match whatever their titles are. */
  namedIds: string[];
}

interface Match {
  id: string;
  title: string;
  kind: 'Channel' | 'Page' | 'Item';
}

/** The ids that the text names, as a stored link, a URL or a path. */
async function findNamedIds(db: Db, text: string): Promise<string[]> {
  if (!text) return [];
  const path = URL.canParse(text) ? new URL(text).pathname : text;
  const byPath = await db.webPath.findMany({ where: { path, isCurrent: true }, select: { resourceId: true } });
  const inStoredLink = /[0-9A-F]{32}/.exec(text) ?? [];
  return [...inStoredLink, ...byPath.map(({ resourceId }) => resourceId)];
}

/** A home page is linked to as its channel. */
function matchingPages({ viewer, catalog, locale, text, namedIds }: LinkSearch): Match[] {
  const { structure } = viewer;
  const matches: Match[] = [];
  for (const page of structure.rows.pages) {
    if (page.isTemplate) continue;
    const isHome = homePageOf(structure, catalog, page.channelId) === page;
    const id = isHome ? page.channelId : page.id;
    const title = textsIn(page, locale).name;
    const isMatch = namedIds.includes(id) || containsText(title, text);
    if (isMatch && can(viewer, 'VIEW', page.id)) matches.push({ id, title, kind: isHome ? 'Channel' : 'Page' });
  }
  return matches.slice(0, MAX_PAGES);
}

/** For each of an instance's content sources, a query of the ids and titles of its items. */
function titleQueries({ viewer, catalog, locale }: LinkSearch, serviceInstanceId: string): Prisma.Sql[] {
  const { serviceId } = viewer.structure.serviceInstance(serviceInstanceId);
  const sources = catalog.services.get(serviceId)?.sources ?? [];
  return sources.flatMap((source) => {
    const titleField = source.storage === 'portal' && source.isContent && fieldWithRole(source, 'isPrimaryName');
    const rows = itemRows({ view: viewFor(viewer), serviceInstanceId, sourceId: source.id, locale });
    if (!titleField) return [];
    return sql`SELECT t."contentId" AS id, (t.fields ->> ${titleField.id}::text) COLLATE "und-x-icu" AS title FROM (${rows}) t`;
  });
}

async function matchingItems(search: LinkSearch): Promise<Match[]> {
  const { db, text, namedIds } = search;
  const instancesWithPaths = await db.itemPathBasis.findMany({ select: { serviceInstanceId: true } });
  const queries = instancesWithPaths.flatMap(({ serviceInstanceId }) => titleQueries(search, serviceInstanceId));
  if (queries.length === 0) return [];
  const rows = await db.$queryRaw<{ id: string; title: string }[]>`
    SELECT * FROM (${join(queries, ' UNION ALL ')}) t
    WHERE ${containsSql(sql`title`, text)} OR id = ANY(${namedIds}::text[]) ORDER BY id DESC LIMIT ${MAX_ITEMS}`;
  return rows.map((row) => ({ ...row, kind: 'Item' }));
}

/** A link leads to the library's item, so it outlasts a replacement of the file. */
async function matchingDocuments(
  context: Context,
  serviceInstanceId: string,
  { text, locale, namedIds }: LinkSearch,
): Promise<LinkTarget[]> {
  const q = text.slice(0, MAX_WORDS_LENGTH);
  const { items } = await context.run(searchFiles, {
    id: serviceInstanceId,
    kind: 'document',
    q,
    limit: MAX_DOCUMENTS,
  });
  const files = await findReadableFiles(context, [...namedIds, ...items.map(({ id }) => id)], locale);
  return [...files.values()].flatMap((file) => {
    if (!file.library || isWithdrawn(file)) return [];
    const { url, title, name, summary } = infoOf({ ...file, id: file.library.item.id }, locale);
    return { href: url, title: title ?? name, path: url, summary };
  });
}

export const searchLinks = defineOperation({
  name: 'links:search',
  summary: 'Find pages, items and documents to link to, by title, by path or by a stored link',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => anyBranchOf(id),
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/links' },
  input: z.object({ id: idSchema, q: z.string().trim().max(2000).default(''), locale: localeSchema.default('en_US') }),
  output: z.object({ items: z.array(targetSchema) }),
  async handler(context, { id: serviceInstanceId, q, locale }) {
    const { db, actor } = context;
    const structure = await loadStructure(db);
    const catalog = await loadCatalog();
    const namedIds = await findNamedIds(db, q);
    const search = { db, viewer: { actor, structure }, catalog, locale, text: q, namedIds };

    const matches = [...matchingPages(search), ...(await matchingItems(search))];
    const ids = matches.map(({ id }) => id);
    const paths = await currentPaths(db, ids, locale);
    const items = matches.flatMap(({ id, title, kind }) => {
      const path = paths.get(id)?.path;
      return path ? { href: `/main.jsp?lum${kind}Id=${id}`, title, path } : [];
    });
    return { items: [...items, ...(await matchingDocuments(context, serviceInstanceId, search))] };
  },
});
