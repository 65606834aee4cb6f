import { DateTime } from 'luxon';
import { z } from 'zod';
import { type Context, defineOperation, idSchema } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { isGenericResolver, PATTERN_PROPERTY } from '@/lib/definitions/extensions';
import { instancesOfItems } from '@/lib/model/content';
import {
  channelProperties,
  loadStructure,
  localesOf,
  type Structure,
  structureOperations,
} from '@/lib/model/structure';
import { detailsPageId } from './item-paths';
import { currentPaths } from './path-store';
import { resolversOn, tryFriendlyPath } from './resolver-pipeline';

const SHOWN_MOVES = 200;

const onNode = {
  permission: 'MANAGE_SERVICE_INSTANCE',
  on: ({ id }: { id: string }) => id,
  input: z.strictObject({
    id: idSchema,
    patterns: z.array(z.string().max(10_000)).max(20).describe('One for each stage; none to inherit'),
  }),
} as const;

type NodeKind = ReturnType<Structure['node']>['kind'];

/** What a pattern on this kind of node gives paths to. */
function examplesFor(kind: NodeKind, name: string): { type: 'page' | 'content'; title: string }[] {
  if (kind === 'page') return [{ type: 'page', title: name }];
  const item = { type: 'content' as const, title: 'Annual report' };
  return kind === 'channel' ? [{ type: 'page', title: 'Visit us' }, item] : [item];
}

export const tryPattern = defineOperation({
  name: 'urls:try-pattern',
  summary: 'Show the paths that a URL pattern on a channel, a page or a service instance would give to examples',
  ...onNode,
  kind: 'read',
  route: { method: 'POST', path: '/tree/{id}/url-examples' },
  output: z.object({
    items: z.array(z.object({ type: z.enum(['page', 'content']), title: z.string(), path: z.string() })),
  }),
  async handler({ db }, { id, patterns }) {
    const structure = await loadStructure(db);
    const { kind, name, parentId } = structure.node(id);
    const pageId = kind === 'serviceInstance' ? await detailsPageId({ db, structure }, id) : undefined;
    const ownChannelId = kind === 'channel' ? id : (parentId ?? id);
    const channelId = pageId ? structure.page(pageId).channelId : ownChannelId;
    const [locale] = localesOf(structure.websiteOf(channelId));
    const paths = await currentPaths(db, [channelId], locale);
    const channelPath = paths.get(channelId)?.path;
    const inherited = parentId ? channelProperties(structure, kind === 'channel' ? parentId : channelId) : {};
    const [year = '', month = '', day = ''] = DateTime.now().toISODate().split('-');
    // A last stage may build on an item's fields, which an example lacks.
    const resolvers = resolversOn(structure, await loadCatalog(), id).filter(isGenericResolver);
    const items = examplesFor(kind, name).map(({ type, title }) => {
      const example = {
        id,
        type,
        title,
        locale,
        urlTitle: title,
        parameters: {},
        ...(type === 'content' && { date: { year, month, day }, fields: {} }),
        ancestralPath: channelPath && channelPath !== '/' ? channelPath : null,
        properties: patterns.length > 0 ? { [PATTERN_PROPERTY]: patterns } : inherited,
      };
      const path = tryFriendlyPath(example, resolvers);
      return { type, title, path: path.length > 1 ? path : `/${id.toLowerCase()}` };
    });
    return { items };
  },
});

async function setPatterns(context: Context, id: string, patterns: string[]): Promise<unknown> {
  const { updateChannel, updatePage, updateServiceInstance } = structureOperations;
  const patch = { id, properties: { [PATTERN_PROPERTY]: patterns.length > 0 ? patterns : null } };
  const structure = await loadStructure(context.db);
  const { kind } = structure.node(id);
  if (kind === 'serviceInstance') return context.run(updateServiceInstance, patch);
  return kind === 'page' ? context.run(updatePage, patch) : context.run(updateChannel, patch);
}

export const simulatePattern = defineOperation({
  name: 'urls:simulate-pattern',
  summary: `Count the redirects that a URL pattern would make, and list the first ${SHOWN_MOVES}. Nothing is changed`,
  ...onNode,
  // It makes the change and takes it back, so that the answer is exact.
  kind: 'write',
  route: { method: 'POST', path: '/tree/{id}/url-moves' },
  output: z.object({ total: z.int(), items: z.array(z.object({ from: z.string(), to: z.string() })) }),
  async handler(context, { id, patterns }) {
    const { db } = context;
    const [current] = await db.$queryRaw<{ keys: string | null }[]>`
      SELECT string_agg(key, ',') AS keys FROM "WebPath" WHERE "isCurrent"`;
    await db.$executeRaw`SAVEPOINT simulation`;
    await setPatterns(context, id, patterns);
    const moves = await db.$queryRaw<{ from: string; to: string; total: number; id: string }[]>`
      SELECT old.path AS from, new.path AS to, (count(*) OVER ())::int AS total, old."resourceId" AS id
      FROM "WebPath" old
      JOIN "WebPath" new ON new."resourceId" = old."resourceId" AND new.locale = old.locale AND new."isCurrent"
      WHERE NOT old."isCurrent" AND old.key IN (SELECT unnest(string_to_array(${current?.keys}::text, ',')))
      ORDER BY old.path LIMIT ${SHOWN_MOVES}`;
    await db.$executeRaw`ROLLBACK TO SAVEPOINT simulation`;
    const policy = await context.policy();
    const movedIds = moves.map((move) => move.id);
    const instanceIds = await instancesOfItems(db, movedIds);
    const shown = moves.filter((move) =>
      policy.can('EDIT_SERVICE_INSTANCE_CONTENT', instanceIds.get(move.id) ?? move.id),
    );
    return { total: moves[0]?.total ?? 0, items: shown.map(({ from, to }) => ({ from, to })) };
  },
});
