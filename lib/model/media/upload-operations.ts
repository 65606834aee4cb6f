import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  anyBranchOf,
  conflict,
  type Context,
  defineOperation,
  idSchema,
  type StoredFile,
  zodMessage,
} from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import {
  checkLocale,
  type Collection,
  instanceOfItem,
  type Item,
  openCollection,
  openItem,
  saveItem,
} from '@/lib/model/content';
import { localeSchema } from '@/lib/model/structure';
import { type FileInfo, fileInfoSchema, infoOf } from './file-info';
import { limitsOf } from './file-limits';
import { addToLibrary } from './library';
import { receiveFile } from './receive-file';
import { uploadInput } from './upload-input';

type Reader = Pick<Context, 'db' | 'actor' | 'policy'>;

type OpenLibrary = Collection & { fileField: FieldDefinition };

const fileInput = z.object({
  id: idSchema,
  ...uploadInput,
  locale: localeSchema.optional().describe('By default, the website’s first'),
  publish: z.stringbool({ falsy: ['false', '0', 'no', ''], error: zodMessage('not_a_boolean') }).optional(),
});

const fileOutput = fileInfoSchema.extend({ version: z.int() });

/** Refuses now whatever would be refused once the file has arrived. */
async function openLibrary(
  context: Reader,
  { id, locale, publish }: { id: string; locale?: string; publish?: boolean },
  sourceId?: string,
): Promise<OpenLibrary> {
  const collection = await openCollection(context, id, sourceId);
  const fileField = fieldWithRole(collection.source, 'isPrimaryFile');
  if (!fileField) throw conflict(message('not_a_library', { name: collection.instance.name }));
  checkLocale(collection, locale);
  if (publish) {
    const policy = await context.policy();
    policy.authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', id);
  }
  return { ...collection, fileField };
}

function toFileOutput(item: Item, { source }: Collection, stored: StoredFile): FileInfo & { version: number } {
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
  input: fileInput.extend({ folder: z.string().max(255).optional() }),
  output: fileOutput,
  async prepare(context, input) {
    const { fileField } = await openLibrary(context, input);
    return receiveFile(context, { name: input.name, body: input.body }, limitsOf(fileField));
  },
  async handler(context, input, stored) {
    const library = await openLibrary(context, input);
    const item = await addToLibrary(context, library, stored, input);
    return toFileOutput(item, library, stored);
  },
});

async function openFile(
  context: Reader,
  input: z.output<typeof fileInput>,
): Promise<{ latest: Item; library: OpenLibrary }> {
  const { latest } = await openItem(context, input.id, input.locale);
  const library = await openLibrary(context, { ...input, id: latest.serviceInstanceId }, latest.sourceId);
  return { latest, library };
}

export const replaceFile = defineOperation({
  name: 'files:replace',
  summary:
    'Replace a library’s file wherever it is used. A published one changes only with `publish`, or once it is approved',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/contents/{id}/file', takesFile: true },
  input: fileInput,
  output: fileOutput,
  async prepare(context, input) {
    const { library } = await openFile(context, input);
    return receiveFile(context, { name: input.name, body: input.body }, limitsOf(library.fileField));
  },
  async handler(context, input, stored) {
    const { latest, library } = await openFile(context, input);
    const fields = { [library.fileField.id]: stored.id };
    const pointer = input.publish ? 'publish' : undefined;
    const needsApproval = !pointer && latest.publishedVersion !== null && !library.canPublish;
    const request = needsApproval ? library.flow.requestFor('publish', latest) : undefined;
    const item = await saveItem(context, library, { fields, pointer, transition: request?.id }, latest);
    return toFileOutput(item, library, stored);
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
  on: ({ id }) => anyBranchOf(id),
  kind: 'write',
  excludes: 'nothing',
  route: { method: 'POST', path: '/service-instances/{id}/uploads', status: 201, takesFile: true },
  input: z.object({ id: idSchema, ...uploadInput }),
  output: fileInfoSchema,
  prepare: (context, input) => receiveFile(context, input, limitsOf()),
  async handler(context, { id }, stored) {
    await announceUpload(context, stored, id);
    return infoOf({ id: stored.id, stored });
  },
});
