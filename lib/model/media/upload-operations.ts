import { z } from 'zod';
import {
  checkLocale,
  instanceOfItem,
  openCollection,
  openItem,
  saveItem,
  type Collection,
  type Item,
} from '@/lib/model/content';
import { fieldWithRole } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { message } from '@/lib/base/language';
import { conflict, defineOperation, idSchema, zodMessage, type Context, type StoredFile } from '@/lib/base/platform';
import { localeSchema } from '@/lib/model/structure';
import { fileInfoSchema, infoOf, type FileInfo } from './file-info';
import { limitsOf } from './file-limits';
import { addToLibrary } from './library';
import { receiveFile } from './receive-file';
import { uploadInput } from './upload-input';

type Reader = Pick<Context, 'db' | 'actor' | 'policy'>;

const input = z.object({
  id: idSchema,
  ...uploadInput,
  locale: localeSchema.optional().describe('By default, the website’s first'),
  publish: z.stringbool({ falsy: ['false', '0', 'no', ''], error: zodMessage('not_a_boolean') }).optional(),
});

const output = fileInfoSchema.extend({ version: z.int() });

/** Refuses now whatever would be refused once the file has arrived. */
async function openLibrary(
  context: Reader,
  { id, locale, publish }: { id: string; locale?: string; publish?: boolean },
  sourceId?: string,
): Promise<Collection & { fileField: FieldDefinition }> {
  const collection = await openCollection(context, id, sourceId);
  const fileField = fieldWithRole(collection.source, 'isPrimaryFile');
  if (!fileField) throw conflict(message('not_a_library', { name: collection.instance.name }));
  checkLocale(collection, locale);
  if (publish) (await context.policy()).authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', id);
  return { ...collection, fileField };
}

function present(item: Item, { source }: Collection, stored: StoredFile): FileInfo & { version: number } {
  return { ...infoOf({ id: item.id, stored, library: { item, source, isVariant: false } }), version: item.version };
}

export const createFile = defineOperation({
  name: 'files:create',
  summary: 'Add a file to a library. Unless it is published, it is only as visible as the content that uses it',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/service-instances/{id}/files', status: 201, takesFile: true },
  input: input.extend({ folder: z.string().max(255).optional() }),
  output,
  prepare: async (context, given) =>
    receiveFile(context, { ...given, locale: undefined }, limitsOf((await openLibrary(context, given)).fileField)),
  async handler(context, given, stored) {
    const library = await openLibrary(context, given);
    return present(await addToLibrary(context, library, stored, given), library, stored);
  },
});

async function openFile(
  context: Reader,
  given: z.output<typeof input>,
): Promise<{ latest: Item; library: Awaited<ReturnType<typeof openLibrary>> }> {
  const { latest } = await openItem(context, given.id, given.locale);
  return { latest, library: await openLibrary(context, { ...given, id: latest.serviceInstanceId }, latest.sourceId) };
}

export const replaceFile = defineOperation({
  name: 'files:replace',
  summary: 'Replace a library’s file wherever it is used. A published one changes only with `publish`',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/contents/{id}/file', takesFile: true },
  input,
  output,
  prepare: async (context, given) =>
    receiveFile(context, { ...given, locale: undefined }, limitsOf((await openFile(context, given)).library.fileField)),
  async handler(context, given, stored) {
    const { latest, library } = await openFile(context, given);
    const fields = { [library.fileField.id]: stored.id };
    const item = await saveItem(context, library, { fields, pointer: given.publish ? 'publish' : undefined }, latest);
    return present(item, library, stored);
  },
});

export async function announceUpload(
  context: Context,
  { id, name, size }: StoredFile,
  serviceInstanceId: string,
): Promise<void> {
  const details = { serviceInstanceId, size: Number(size) };
  await context.announce([{ entity: 'upload', entityId: id, name, action: 'received', isPublic: false, details }]);
}

export const createUpload = defineOperation({
  name: 'uploads:create',
  summary: 'Upload a file for a field of one item. It is removed after a day unless a field has taken its id',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'write',
  excludes: 'nothing',
  route: { method: 'POST', path: '/service-instances/{id}/uploads', status: 201, takesFile: true },
  input: z.object({ id: idSchema, ...uploadInput }),
  output: fileInfoSchema,
  prepare: (context, given) => receiveFile(context, given, limitsOf()),
  async handler(context, { id }, stored) {
    await announceUpload(context, stored, id);
    return infoOf({ id: stored.id, stored });
  },
});
