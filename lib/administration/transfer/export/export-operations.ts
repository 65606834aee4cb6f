import { z } from 'zod';
import { saveWhole } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import {
  database,
  defineOperation,
  defineUserJob,
  idSchema,
  PorticoError,
  readSettings,
  type Context,
  type Policy,
} from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { isNode } from '../bundle/elements';
import { choicesOf, choicesSchema } from '../choice-tree';
import { announceFile, exportedFolder } from '../exported-files';
import { findNamed } from '../find-named';
import { writeLec } from '../lec/write-lec';
import { progressKey, withProgress } from '../progress';
import { writeFolder } from '../structure-files/structure-folder';
import { safeName } from '../structure-files/write-structure';
import { collectSite } from './collect-site';

const LONGEST_MS = 6 * 3600_000;

const options = {
  content: z.boolean().default(false).describe('Of a .lec: with all items, their versions and their files'),
  skip: z.array(idSchema).default([]).describe('The channels, pages and service instances to leave out'),
};

const totalsSchema = z.object({ name: z.string(), elements: z.int(), items: z.int(), files: z.int() });

interface Order extends z.infer<z.ZodObject<typeof options>> {
  channelId: string;
  name: string;
  /** Without it, the name is a folder's. */
  save?: (chunks: AsyncIterable<Uint8Array>) => Promise<void>;
}

function authorizeAll(policy: Policy, nodes: { id: string }[]): void {
  if (!nodes.every(({ id }) => policy.can('MANAGE_CHANNEL', id)))
    throw new PorticoError(403, message('export_not_all_managed'));
}

/** From one moment of the database, while writes go on. */
function exportSite(
  context: Pick<Context, 'actor' | 'policy' | 'progress'>,
  order: Order,
): Promise<z.infer<typeof totalsSchema>> {
  const { channelId, name, save } = order;
  return database().client.$transaction(
    async (db) => {
      const site = await collectSite(db, channelId, order.skip, !save);
      const policy = await context.policy();
      authorizeAll(policy, site.elements.filter(isNode));
      const totals = { name, elements: site.elements.length, items: 0, files: 0 };
      await (save
        ? save(writeLec({ ...context, db }, site, order.content, totals))
        : writeFolder(name, site, channelId));
      return totals;
    },
    { isolationLevel: 'RepeatableRead', maxWait: 15_000, timeout: LONGEST_MS },
  );
}

export const listExportChoices = defineOperation({
  name: 'exports:choices',
  summary: 'List what an export of a channel would hold',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/channels/{id}/export' },
  input: z.object({ id: idSchema }),
  output: choicesSchema,
  async handler(context, { id }) {
    const { elements } = await collectSite(context.db, id, [], false);
    const policy = await context.policy();
    authorizeAll(policy, elements.filter(isNode));
    return { items: choicesOf(elements) };
  },
});

export const exportChannel = defineOperation({
  name: 'exports:create',
  summary: 'Export a channel as a .lec among the exported files or, as an administrator, to the structure folder',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'write',
  excludes: 'nothing',
  route: { method: 'POST', path: '/channels/{id}/export' },
  input: z.strictObject({ id: idSchema, format: z.enum(['lec', 'folder']).default('lec'), ...options, progressKey }),
  output: totalsSchema,
  async prepare(context, { id: channelId, format, progressKey: key, ...given }) {
    if (format === 'folder') (await context.policy()).authorize('MANAGE_PORTAL');
    const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 17);
    const name = `${safeName((await loadStructure(context.db)).channel(channelId).name)}-${stamp.slice(0, 8)}-${stamp.slice(8)}.lec`;
    const save = (chunks: AsyncIterable<Uint8Array>): Promise<void> =>
      exportedFolder()
        .mkdirs()
        .then(() => exportedFolder().resolve(name).write(chunks));
    const target = format === 'lec' ? { name, save } : { name: readSettings().structureFolder };
    return withProgress(context, key, (progress) =>
      exportSite({ ...context, progress }, { ...given, channelId, ...target }),
    );
  },
  handler: async (context, { id }, totals) => {
    await announceFile(context, totals.name, 'exported', { channelId: id });
    return totals;
  },
});

export const exportJob = defineUserJob(exportChannel, async (context, { id, format }) => {
  if (format === 'folder') (await context.policy()).authorize('MANAGE_PORTAL');
  return { id };
});

export const exportToPath = defineOperation({
  name: 'exports:to-path',
  summary: 'Export a channel to a .lec or a folder of this machine',
  permission: 'SYSTEM',
  kind: 'task',
  input: z.object({ channel: z.string(), path: z.string(), ...options, skip: z.array(z.string()).default([]) }),
  async handler(context, { channel, path, content, skip }) {
    const structure = await loadStructure(context.db);
    const save = /\.lec$/i.test(path) ? (chunks: AsyncIterable<Uint8Array>) => saveWhole(path, chunks) : undefined;
    const skipped = skip.map((each) =>
      structure.has(each.toUpperCase()) ? each.toUpperCase() : findNamed(structure, 'channel', each),
    );
    return exportSite(context, {
      channelId: findNamed(structure, 'channel', channel),
      name: path,
      content,
      skip: skipped,
      save,
    });
  },
});
