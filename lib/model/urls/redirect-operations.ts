import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  containsSql,
  type Context,
  countRows,
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  invalid,
  listInput,
  listOutput,
  newId,
  notFound,
  Prisma,
  shapes,
  toList,
  type WebPath,
  zodMessage,
} from '@/lib/base/platform';
import { isSystemPath } from '@/lib/base/routing';
import { loadStructure, rootOfWebsite, type Website } from '@/lib/model/structure';
import { decodePath, MAX_PATH_LENGTH, pathKey, tidyPath } from './path-key';
import { addPaths, findPath, removePaths } from './path-store';
import { localPathOf, MAX_HOPS } from './redirect-target';

const redirectSchema = z.object({ id: z.string(), from: z.string(), to: z.string() });

type Redirect = z.infer<typeof redirectSchema>;

const toRedirect = (row: WebPath): Redirect => ({
  id: row.resourceId,
  from: row.path,
  to: row.target ?? '',
});

const REDIRECT_FIELDS = shapes.plain('from', 'to');

const fromSchema = z
  .string()
  .trim()
  .max(MAX_PATH_LENGTH)
  .regex(/^\/[^?#]*$/, zodMessage('not_a_plain_path'))
  .overwrite((path) => tidyPath(decodePath(path)))
  .refine((path) => !/\p{Cc}/u.test(path), zodMessage('control_characters'))
  .refine((path) => !isSystemPath(path), zodMessage('reserved_path'));

const toSchema = z
  .string()
  .trim()
  .max(MAX_PATH_LENGTH)
  .refine(
    (target) => /^(https?:\/\/|\/(?![/\\]))\P{Cc}*$/iu.test(target) && URL.canParse(target, 'http://localhost'),
    zodMessage('not_a_path_or_url'),
  );

async function refuseCycle(db: Db, website: Website, from: string, to: string): Promise<void> {
  const chain = [from];
  let target: string | null | undefined = to;
  while (target) {
    chain.push(target);
    const path = localPathOf(website, target);
    if (path === undefined) return;
    if (pathKey(website.id, path) === pathKey(website.id, from)) {
      throw invalid({
        to: message(chain.length === 2 ? 'redirect_to_itself' : 'redirect_cycle', { chain: chain.join(' → ') }),
      });
    }
    if (chain.length > MAX_HOPS) throw invalid({ to: message('redirect_chain_too_long', { max: MAX_HOPS }) });
    const next = await findPath(db, website.id, path);
    target = next?.target;
  }
}

async function findRedirect(db: Db, id: string): Promise<WebPath> {
  const row = await db.webPath.findFirst({ where: { resourceId: id, type: 'redirect' } });
  if (!row) throw notFound('redirect', id);
  return row;
}

function announceRedirect(context: Context, { resourceId, path, target }: WebPath, action: string): Promise<void> {
  return context.announce([{ entity: 'redirect', entityId: resourceId, name: path, action, details: { to: target } }]);
}

async function rootOfRedirect({ id }: { id: string }, db: Db): Promise<string> {
  const row = await findRedirect(db, id);
  return rootOfWebsite(row, db);
}

async function addRedirect(context: Context, websiteId: string, { id, from, to }: Redirect): Promise<WebPath> {
  const { db } = context;
  const structure = await loadStructure(db);
  await refuseCycle(db, structure.website(websiteId), from, to);
  const existing = await findPath(db, websiteId, from);
  if (existing?.target) throw conflict(message('redirect_exists', { from, to: existing.target }), 'from');
  if (existing?.isCurrent) {
    const { type, resourceId } = existing;
    if (!structure.has(resourceId)) throw conflict(message('path_taken_by_item', { path: from }), 'from');
    throw conflict(message('path_taken', { path: from, type, name: structure.node(resourceId).name }), 'from');
  }
  await removePaths(context, existing ? [existing] : []);
  const row: WebPath = {
    key: pathKey(websiteId, from),
    websiteId,
    path: from,
    wanted: from,
    type: 'redirect',
    resourceId: id,
    locale: '',
    isCurrent: false,
    wasPublic: true,
    target: to,
  };
  await addPaths(context, [row]);
  return row;
}

export const listRedirects = defineRevised({
  name: 'redirects:list',
  summary: 'List a website’s manual redirects',
  permission: 'MANAGE_CHANNEL',
  on: rootOfWebsite,
  kind: 'read',
  route: { method: 'GET', path: '/websites/{websiteId}/redirects' },
  input: z.object({ websiteId: idSchema, q: z.string().default('').describe('Part of either path'), ...listInput }),
  output: listOutput(redirectSchema),
  revision: REDIRECT_FIELDS,
  async handler({ db }, { websiteId, q, ...window }) {
    const isMatch = containsSql(Prisma.sql`concat_ws(' ', path, target)`, q);
    const matching = Prisma.sql`FROM "WebPath" WHERE "websiteId" = ${websiteId} AND type = 'redirect' AND ${isMatch}`;
    const rows = await db.$queryRaw<
      WebPath[]
    >`SELECT * ${matching} ORDER BY path OFFSET ${window.cursor} LIMIT ${window.limit}`;
    return toList(rows.map(toRedirect), await countRows(db, matching), window);
  },
});

export const createRedirect = defineRevised({
  name: 'redirects:create',
  summary: 'Redirect a path permanently',
  permission: 'MANAGE_CHANNEL',
  on: rootOfWebsite,
  kind: 'write',
  route: { method: 'POST', path: '/websites/{websiteId}/redirects', status: 201 },
  input: z.strictObject({ websiteId: idSchema, from: fromSchema, to: toSchema }),
  output: redirectSchema,
  revision: REDIRECT_FIELDS,
  async handler(context, { websiteId, from, to }) {
    const row = await addRedirect(context, websiteId, { id: newId(), from, to });
    await announceRedirect(context, row, 'created');
    return toRedirect(row);
  },
});

export const updateRedirect = defineUpdate({
  name: 'redirects:update',
  summary: 'Change a manual redirect',
  permission: 'MANAGE_CHANNEL',
  on: rootOfRedirect,
  kind: 'write',
  route: { method: 'PATCH', path: '/redirects/{id}' },
  input: z.strictObject({ id: idSchema, from: fromSchema.optional(), to: toSchema.optional() }),
  output: redirectSchema,
  revision: REDIRECT_FIELDS,
  current: async ({ db }, { id }) => toRedirect(await findRedirect(db, id)),
  async handler(context, patch) {
    const before = await findRedirect(context.db, patch.id);
    await removePaths(context, [before]);
    const row = await addRedirect(context, before.websiteId, { ...toRedirect(before), ...patch });
    await announceRedirect(context, row, 'updated');
    return toRedirect(row);
  },
});

export const deleteRedirect = defineOperation({
  name: 'redirects:delete',
  summary: 'Remove a manual redirect',
  permission: 'MANAGE_CHANNEL',
  on: rootOfRedirect,
  kind: 'write',
  route: { method: 'DELETE', path: '/redirects/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const row = await findRedirect(context.db, id);
    await removePaths(context, [row]);
    await announceRedirect(context, row, 'deleted');
  },
});
