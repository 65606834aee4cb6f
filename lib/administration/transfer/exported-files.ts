// The folder that the Studio exports to and imports from.
import { z } from 'zod';
import { type PortalFile, portalFiles } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  defineOperation,
  fileBodySchema,
  idSchema,
  notFound,
  PorticoError,
  readSettings,
  zodMessage,
} from '@/lib/base/platform';

export const fileName = z
  .string()
  .max(200)
  .regex(/^[^./\\\p{Cc}][^/\\\p{Cc}]*\.(lec|xml|wxr)$/iu, zodMessage('not_an_export_name'));

export const exportedFolder = (): PortalFile => portalFiles('data').resolve('exporteddata');

export async function exportedFile(name: string): Promise<PortalFile> {
  const file = exportedFolder().resolve(name);
  if (!(await file.isFile())) throw notFound('exported file', name);
  return file;
}

export function announceFile(context: Context, name: string, action: string, details?: object): Promise<void> {
  return context.announce([{ entity: 'exportedFile', entityId: name, name, action, details, isPublic: false }]);
}

export const listExportedFiles = defineOperation({
  name: 'exports:list',
  summary: 'List the files that can be imported into a channel, the newest first',
  permission: 'MANAGE_CHANNEL',
  // The exported files are the whole portal's.
  admitsChannelTokens: false,
  on: ({ channelId }) => channelId,
  kind: 'read',
  route: { method: 'GET', path: '/exports' },
  input: z.object({ channelId: idSchema.optional() }),
  output: z.object({
    items: z.array(z.object({ name: z.string(), size: z.number(), modifiedAt: z.iso.datetime() })),
    isAdministrator: z.boolean(),
  }),
  async handler(context) {
    const folder = exportedFolder();
    const files = (await folder.isDirectory())
      ? await folder.list((file) => fileName.safeParse(file.name).success && file.isFile())
      : [];
    const items = [];
    for (const file of files) {
      const size = await file.length();
      const modifiedAt = new Date(await file.lastModified());
      items.push({ name: file.name, size, modifiedAt });
    }
    items.sort((a, b) => b.modifiedAt.getTime() - a.modifiedAt.getTime());
    const policy = await context.policy();
    return { items, isAdministrator: policy.can('MANAGE_PORTAL') };
  },
});

export const uploadExportedFile = defineOperation({
  name: 'exports:upload',
  summary: 'Add a .lec or a WordPress export to the files that can be imported, or replace one',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/exports/{name}', status: 204, takesFile: true },
  input: z.object({ name: fileName, body: fileBodySchema }),
  async prepare(_context, { name, body }) {
    const { maxFileBytes } = readSettings();
    async function* limited(): AsyncIterable<Uint8Array> {
      let size = 0;
      for await (const chunk of body.chunks()) {
        size += chunk.length;
        if (Math.max(size, body.length ?? 0) > maxFileBytes) {
          throw new PorticoError(413, message('import_file_too_large'));
        }
        yield chunk;
      }
      if (size === 0) throw conflict(message('file_empty'));
    }
    await exportedFolder().mkdirs();
    await exportedFolder().resolve(name).write(limited());
  },
  handler: (context, { name }) => announceFile(context, name, 'uploaded'),
});

export const deleteExportedFile = defineOperation({
  name: 'exports:delete',
  summary: 'Remove an exported file',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'DELETE', path: '/exports/{name}', status: 204 },
  input: z.object({ name: fileName }),
  async handler(context, { name }) {
    await announceFile(context, name, 'deleted');
    const file = await exportedFile(name);
    await file.delete();
  },
});

export const openExportedFile = defineOperation({
  name: 'exports:open',
  summary: 'Download an exported file',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  input: z.object({ name: fileName }),
  handler: (_context, { name }) => exportedFile(name),
});
