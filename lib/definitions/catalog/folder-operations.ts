import { createHash } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { FileTree, writeSnapshot } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import {
  conflict,
  defineOperation,
  fileBodySchema,
  listInput,
  listOutput,
  notFound,
  PorticoError,
  readWhole,
  sliceToList,
} from '@/lib/base/platform';
import { refreshCatalog } from './catalog';
import { readerOf } from './folder-kinds';
import { announceStored } from './stored-definitions';
import { localize } from './strings';
import { readZippedFolder } from './zipped-folder';

const MAX_ZIP_MIB = 25;

const problems = z.array(z.object({ severity: z.enum(['error', 'warning', 'note']), message: z.string() }));

export const listFolders = defineOperation({
  name: 'services:folders',
  summary: 'List the services, themes and workflows, with where each comes from and what it has to report',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/service-folders' },
  input: z.object({ language: z.string().default('en_US'), ...listInput }),
  output: listOutput(
    z.object({
      id: z.string().describe('For a folder that never loaded, its path'),
      name: z.string(),
      origin: z.enum(['builtIn', 'installed', 'built', 'dataFolder']),
      instances: z.int(),
      problems,
    }),
  ),
  async handler({ db }, { language, ...window }) {
    const { origins, services, themes, workflows, reports, strings } = await refreshCatalog();
    const counts = await db.serviceInstance.groupBy({ by: ['serviceId'], _count: true });
    const unloaded = reports.flatMap(({ id, folder }) => (id ? [] : [[folder, 'dataFolder'] as const]));
    const folders = [...unloaded, ...origins].map(([id, origin]) => {
      const definition = services.get(id) ?? themes.get(id) ?? workflows.get(id);
      return {
        id,
        origin,
        name: definition ? localize(definition.name, language, definition.strings, strings) : id,
        instances: counts.find(({ serviceId }) => serviceId === id)?._count ?? 0,
        problems: reports.findLast((report) => (report.id ?? report.folder) === id)?.problems ?? [],
      };
    });
    return sliceToList(folders, window);
  },
});

export const installFolder = defineOperation({
  name: 'services:install',
  summary:
    'Install or replace a service, a theme or a workflow from a zip. Its extensions run with all the server’s rights',
  permission: 'MANAGE_PORTAL',
  refusesLimitedTokens: true,
  kind: 'write',
  route: { method: 'POST', path: '/service-folders', status: 201, takesFile: true },
  input: z.object({
    name: z.string().max(255).default('').describe('Of the zip. It gives the id where nothing else does'),
    body: fileBodySchema,
  }),
  output: z.object({ id: z.string(), problems }),
  async prepare(_context, { name, body }) {
    const zip = await readWhole(body, MAX_ZIP_MIB);
    const zipped = await readZippedFolder(zip);
    const folderName = zipped.folderId || name.replace(/\.zip$/i, '');
    const folderId = folderName.match(/[\w-]+/g)?.join('.') ?? 'unnamed';
    const folder = await mkdtemp(join(tmpdir(), 'portico-'));
    try {
      await writeSnapshot(zipped.files, folder);
      const read = readerOf(zipped.definitionFile);
      const { definition, report } = await read(new FileTree(folder), folderId);
      if (!definition) {
        throw new PorticoError(422, message('nothing_installed', { problems: report.errors.join('\n') }));
      }
      return { id: definition.id, folderId, zip, problems: report.problems };
    } finally {
      await rm(folder, { recursive: true });
    }
  },
  async handler(context, _input, { problems: found, ...row }) {
    const { id } = row;
    const { origins } = await refreshCatalog();
    if (origins.get(id) === 'dataFolder') throw conflict(message('folder_overridden', { id }));
    if (origins.get(id) === 'built') throw conflict(message('folder_is_built', { id }));
    const sha256 = createHash('sha256').update(row.folderId).update(row.zip).digest('hex');
    const data = { ...row, sha256 };
    await context.db.installedFolder.upsert({ where: { id }, create: data, update: data, select: { id: true } });
    await announceStored(context, { entityId: id, name: id, action: 'installed', details: { sha256 } });
    return { id, problems: found };
  },
});

export const uninstallFolder = defineOperation({
  name: 'services:uninstall',
  summary: 'Remove what was installed from a zip. With `force`, also while it is in use; content stays',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'DELETE', path: '/service-folders/{id}', status: 204 },
  input: z.object({ id: z.string(), force: z.enum(['true', 'false']).optional() }),
  async handler(context, { id, force }) {
    const { db } = context;
    const { count } = await db.installedFolder.deleteMany({ where: { id } });
    if (count === 0) throw notFound('installed folder', id);
    const usedBy =
      (await db.serviceInstance.findFirst({ where: { serviceId: id } })) ??
      (await db.channel.findFirst({ where: { theme: id } }));
    if (usedBy && force !== 'true') throw conflict(message('in_use', { name: usedBy.name }));
    await announceStored(context, { entityId: id, name: id, action: 'uninstalled' });
  },
});
