import { z } from 'zod';
import { saveWhole } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import {
  type Context,
  database,
  type Db,
  defineOperation,
  defineUserJob,
  idSchema,
  type Policy,
  PorticoError,
  readSettings,
} from '@/lib/base/platform';
import { withWebhook } from '@/lib/features/builder';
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

const TIMEOUT_MS = 6 * 3600_000;

const options = {
  content: z.boolean().default(false).describe('Of a .lec: with all items, their versions and their files'),
  skip: z.array(idSchema).default([]).describe('The channels, pages and service instances to leave out'),
};

const totalsSchema = z.object({ name: z.string(), elements: z.int(), items: z.int(), files: z.int() });

interface ExportRequest extends z.infer<z.ZodObject<typeof options>> {
  channelId: string;
  name: string;
  /** Stores the bytes of a .lec. Without it, the export goes to the structure folder at `name`. */
  save?: (chunks: AsyncIterable<Uint8Array>) => Promise<void>;
}

function authorizeAll(policy: Policy, nodes: { id: string }[]): void {
  if (!nodes.every(({ id }) => policy.can('MANAGE_CHANNEL', id))) {
    throw new PorticoError(403, message('export_not_all_managed'));
  }
}

/** Others export a channel without what is reserved for administrators. */
async function withheldIds(db: Db, policy: Policy, channelId: string): Promise<string[]> {
  const structure = await loadStructure(db);
  return policy.can('MANAGE_PORTAL') ? [] : structure.reservedIn(channelId);
}

/** Only administrators may write to the server's own folder. */
async function authorizeFormat(context: Pick<Context, 'policy'>, format: 'lec' | 'folder'): Promise<void> {
  if (format !== 'folder') return;
  const policy = await context.policy();
  policy.authorize('MANAGE_PORTAL');
}

/** Such as `20300131-235959999`, in UTC. */
function timestamp(): string {
  const digits = new Date().toISOString().replace(/\D/g, '');
  return `${digits.slice(0, 8)}-${digits.slice(8)}`;
}

/** Reads one snapshot of the database, while writes go on. */
function exportSite(
  context: Pick<Context, 'actor' | 'policy' | 'progress'>,
  request: ExportRequest,
): Promise<z.infer<typeof totalsSchema>> {
  const { channelId, name, save } = request;
  return database().client.$transaction(
    async (db) => {
      const policy = await context.policy();
      const skip = [...request.skip, ...(await withheldIds(db, policy, channelId))];
      const site = await collectSite(db, channelId, skip, !save);
      authorizeAll(policy, site.elements.filter(isNode));
      if (!policy.can('MANAGE_PORTAL')) {
        for (const stored of site.blueprints) stored.blueprint = withWebhook(stored.blueprint, undefined);
      }
      const totals = { name, elements: site.elements.length, items: 0, files: 0 };
      if (save) await save(writeLec({ ...context, db }, site, request.content, totals));
      else await writeFolder(name, site, channelId);
      return totals;
    },
    { isolationLevel: 'RepeatableRead', maxWait: 15_000, timeout: TIMEOUT_MS },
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
    const policy = await context.policy();
    const { elements } = await collectSite(context.db, id, await withheldIds(context.db, policy, id), false);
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
  async prepare(context, { id: channelId, format, progressKey: key, ...choices }) {
    await authorizeFormat(context, format);
    const stamp = timestamp();
    const structure = await loadStructure(context.db);
    const name = `${safeName(structure.channel(channelId).name)}-${stamp}.lec`;
    async function save(chunks: AsyncIterable<Uint8Array>): Promise<void> {
      await exportedFolder().mkdirs();
      await exportedFolder().resolve(name).write(chunks);
    }
    const target = format === 'lec' ? { name, save } : { name: readSettings().structureFolder };
    return withProgress(context, key, (progress) =>
      exportSite({ ...context, progress }, { ...choices, channelId, ...target }),
    );
  },
  handler: async (context, { id }, totals) => {
    await announceFile(context, totals.name, 'exported', { channelId: id });
    return totals;
  },
});

export const exportJob = defineUserJob(exportChannel, async (context, { id, format }) => {
  await authorizeFormat(context, format);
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
    const skipped = skip.map((nameOrId) =>
      structure.has(nameOrId.toUpperCase()) ? nameOrId.toUpperCase() : findNamed(structure, 'channel', nameOrId),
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
