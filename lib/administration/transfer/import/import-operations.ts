import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { withLocalPath } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import {
  type Context,
  type Db,
  defineOperation,
  defineUserJob,
  idSchema,
  PorticoError,
  readSettings,
} from '@/lib/base/platform';
import { loadStructure, ROOT_CHANNEL_ID } from '@/lib/model/structure';
import { choicesOf, choicesSchema } from '../choice-tree';
import { exportedFile, fileName } from '../exported-files';
import { findNamed } from '../find-named';
import { progressKey, withProgress } from '../progress';
import { authorizeReading } from './authorize-import';
import { topsOf } from './choose-target';
import { importSource, type Source, storeFilesOf, withBundle } from './import-source';
import { type ImportOptions, importOptions } from './options';
import { reportSchema } from './plan';

const file = fileName.optional().describe('One of the exported files; without it, the structure folder');

/** The server's own folders hold anything, so only administrators read them. */
async function sourceOf(context: Pick<Context, 'policy'>, name: string | undefined): Promise<Source> {
  const policy = await context.policy();
  const { structureFolder, dataFolder } = readSettings();
  if (!name) {
    policy.authorize('MANAGE_PORTAL');
    if (!existsSync(structureFolder)) throw new PorticoError(404, message('no_structure_folder'));
    return { name: basename(structureFolder), open: (use) => use(structureFolder) };
  }
  const found = await exportedFile(name);
  const uploads = join(dataFolder, 'data', 'exporteddata', 'uploads');
  return { name, open: (use) => withLocalPath(found, use), uploads: existsSync(uploads) ? uploads : undefined };
}

export const listImportChoices = defineOperation({
  name: 'imports:choices',
  summary: 'List what a file or the structure folder holds',
  permission: 'MANAGE_CHANNEL',
  // The exported files are the whole portal's.
  admitsChannelTokens: false,
  on: ({ channelId }) => channelId,
  kind: 'read',
  route: { method: 'GET', path: '/imports/choices' },
  input: z.object({ channelId: idSchema.optional(), file }),
  output: choicesSchema.extend({
    format: z.enum(['folder', 'lec', 'wordpress']),
    itemCount: z.int(),
    isHere: z.boolean(),
  }),
  async handler(context, { channelId, file: name }) {
    const source = await sourceOf(context, name);
    return withBundle(context, source, { channelId }, async (bundle) => {
      const { elements, format, itemCount } = bundle;
      const structure = await loadStructure(context.db);
      const ids = elements.map(({ id }) => id);
      await authorizeReading(context, ids);
      const isHere = topsOf(bundle).every(
        ({ id }) => structure.has(id) && (!channelId || structure.selfAndAbove(id).includes(channelId)),
      );
      return { items: choicesOf(elements), format, itemCount, isHere };
    });
  },
});

export const importFile = defineOperation({
  name: 'imports:run',
  summary:
    'Import a .lec, a WordPress export or the structure folder: all of it or nothing. With `simulate`, only plan it',
  permission: 'MANAGE_CHANNEL',
  refusesLimitedTokens: true,
  on: ({ channelId }) => channelId,
  kind: 'write',
  route: { method: 'POST', path: '/imports' },
  input: z.strictObject({ file, ...importOptions, progressKey }),
  output: reportSchema,
  async prepare(context, input) {
    const source = await sourceOf(context, input.file);
    return storeFilesOf(context, source, input);
  },
  async handler(context, input, stored) {
    const source = await sourceOf(context, input.file);
    return withProgress(context, input.progressKey, (progress) =>
      importSource({ ...context, progress }, source, input, stored),
    );
  },
});

export const importJob = defineUserJob(importFile, async (context, input) => {
  const source = await sourceOf(context, input.file);
  return { id: input.channelId ?? ROOT_CHANNEL_ID, title: source.name };
});

const pathInput = z.object({
  path: z.string(),
  into: z.string().optional(),
  uploads: z.string().optional(),
  ...importOptions,
});

async function resolvePathInput(
  db: Db,
  { path, into, uploads, ...options }: z.infer<typeof pathInput>,
): Promise<{ source: Source; options: ImportOptions }> {
  const channelId = into === undefined ? undefined : findNamed(await loadStructure(db), 'channel', into);
  return { source: { name: path, uploads, open: (use) => use(path) }, options: { ...options, channelId } };
}

export const importPath = defineOperation({
  name: 'imports:from-path',
  summary: 'Import a .lec, a WordPress export or a structure folder of this machine',
  permission: 'SYSTEM',
  kind: 'write',
  input: pathInput,
  async prepare(context, input) {
    const { source, options } = await resolvePathInput(context.db, input);
    return storeFilesOf(context, source, options);
  },
  async handler(context, input, stored) {
    const { source, options } = await resolvePathInput(context.db, input);
    return importSource(context, source, options, stored);
  },
});
