import { z } from 'zod';
import { type Context, defineOperation, idSchema, listInput, listOutput, notFound, toList } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { findPlaces } from '@/lib/model/content';
import { type Channel, loadStructure, localesOf, type Page, textsIn } from '@/lib/model/structure';
import { ancestorsSchema, findTreePages, listTreePages } from './list-operations';
import { nodesIn, placeTrees } from './site-layout';
import {
  branchEntries,
  describeEntries,
  describeFixed,
  entriesIn,
  type Entry,
  fixedRowSchema,
  nodeEntry,
  type SiteReader,
  siteRowSchema,
} from './site-rows';
import { readerInput, treePageSchema } from './tree-pages';

const siteId = idSchema.describe('The root channel of a website');

/** It exists only for those who may edit pages in it. */
async function openSite(
  context: Context,
  { id, locale, language }: { id: string; locale?: string; language: string },
): Promise<SiteReader> {
  const structure = await loadStructure(context.db);
  const catalog = await loadCatalog();
  const viewer = { actor: context.actor, structure };
  const trees = placeTrees(viewer, catalog).filter((tree) => tree.siteId === id);
  if (trees.length === 0) throw notFound('channel', id);
  return { ...viewer, context, catalog, trees, language, locale: locale ?? localesOf(structure.websiteOf(id))[0] };
}

/** Whoever has nothing but branches gets just those. */
const hasOnlyBranches = ({ trees }: SiteReader): boolean => trees.every(({ isConfined }) => isConfined);

/** All that the tree shows them below a channel, each channel before what it holds. */
function nodesBelow(reader: SiteReader, channelId: string): (Channel | Page)[] {
  if (hasOnlyBranches(reader)) return [];
  return nodesIn(reader, channelId).flatMap((node) =>
    'channelId' in node ? [node] : [node, ...nodesBelow(reader, node.id)],
  );
}

async function topEntries(reader: SiteReader, id: string, count: number): Promise<{ entries: Entry[]; total: number }> {
  if (!hasOnlyBranches(reader)) return entriesIn(reader, id, count);
  const entries: Entry[] = [];
  for (const tree of reader.trees) entries.push(...(await branchEntries(reader, tree.id)));
  return { entries, total: entries.length };
}

export const listSiteRows = defineOperation({
  name: 'page-tree:list-site',
  summary:
    'List one level of a website as its menus have it: the pages that you may edit, among channels and other pages',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/page-trees/{id}' },
  input: z.object({
    id: siteId,
    parentId: idSchema.nullish().describe('A channel or a page'),
    ...readerInput,
    ...listInput,
  }),
  output: listOutput(siteRowSchema),
  async handler(context, { parentId, limit, cursor, ...site }) {
    const reader = await openSite(context, site);
    const isChannel = (id: string): boolean =>
      nodesBelow(reader, site.id).some((node) => node.id === id && !('channelId' in node));
    if (parentId && !isChannel(parentId)) {
      const places = await findPlaces(context.db, [parentId]);
      const tree = reader.trees.find(({ id }) => id === places.get(parentId)?.serviceInstanceId);
      if (!tree) throw notFound('page', parentId);
      return context.run(listTreePages, { ...site, id: tree.id, parentId, limit, cursor: String(cursor) });
    }
    const end = cursor + limit;
    const { entries, total } = parentId
      ? await entriesIn(reader, parentId, end)
      : await topEntries(reader, site.id, end);
    return toList(await describeEntries(reader, entries.slice(cursor, end)), total, { limit, cursor });
  },
});

const foundRowSchema = z.discriminatedUnion('kind', [
  treePageSchema.extend({ ancestors: ancestorsSchema }),
  fixedRowSchema.extend({ ancestors: ancestorsSchema }),
]);

export const findSiteRows = defineOperation({
  name: 'page-tree:find-in-site',
  summary:
    'Find the channels of a website, its composed pages and the pages that you may edit, by words of their titles',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/page-trees/{id}/search' },
  input: z.object({ id: siteId, q: z.string().max(200), ...readerInput, limit: listInput.limit }),
  output: z.object({ items: z.array(foundRowSchema), total: z.int() }),
  async handler(context, { q, limit, ...site }) {
    const reader = await openSite(context, site);
    const { structure, locale } = reader;
    const nodes = nodesBelow(reader, site.id);
    const channelsAmong = (ids: string[]): z.infer<typeof ancestorsSchema> =>
      nodes.filter(({ id }) => ids.includes(id)).map((node) => ({ id: node.id, title: textsIn(node, locale).name }));
    const words = q.toLowerCase().match(/\S+/g) ?? [];
    const matching = nodes
      .map((node) => nodeEntry(reader, node))
      .filter(({ title }) => words.every((word) => title?.toLowerCase().includes(word)));
    const fixed = await describeFixed(reader, matching.slice(0, limit));
    const items: z.infer<typeof foundRowSchema>[] = fixed.map((row) => ({
      ...row,
      ancestors: channelsAmong(structure.selfAndAbove(row.id).slice(1)),
    }));
    let total = matching.length;
    for (const tree of reader.trees) {
      const found = await context.run(findTreePages, { ...site, id: tree.id, q, limit });
      const channels = channelsAmong(tree.channelIds);
      items.push(...found.items.map((page) => ({ ...page, ancestors: [...channels, ...page.ancestors] })));
      total += found.total;
    }
    return { items: items.sort((a, b) => a.title.length - b.title.length).slice(0, limit), total };
  },
});
