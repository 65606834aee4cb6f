import { z } from 'zod';
import { openCollection } from '@/lib/model/content';
import { addToLibrary, announceUpload, infoOf, receiveFile, uploadInput } from '@/lib/model/media';
import { defineOperation, idSchema, notFound, type Context } from '@/lib/base/platform';
import { localeSchema } from '@/lib/model/structure';
import { CompositeInput } from './controls/composite-input';
import { FileInput } from './controls/file-input';
import { Picker } from './controls/picker';
import { buildControls } from './life-cycle';
import { openInterface } from './open-interface';

const input = z.object({
  serviceInstanceId: idSchema,
  interfaceId: z.string(),
  controlId: z.string(),
  placedId: z.string().optional(),
  locale: z.string().optional(),
  language: localeSchema.optional(),
  folder: z.string().max(255).optional(),
  alt: z.string().trim().optional(),
  ...uploadInput,
});

async function openControl(
  context: Pick<Context, 'db' | 'actor'>,
  address: z.output<typeof input>,
): Promise<FileInput> {
  const { controls } = buildControls(await openInterface(context, { ...address, query: '' }));
  const control = controls
    .flatMap((each) => (each instanceof CompositeInput && !each.isReadOnly ? each.blankInputs() : each))
    .filter((each) => each instanceof FileInput)
    .find(({ definition }) => definition.id === address.controlId);
  if (!control?.takesFiles || control.isReadOnly) throw notFound('upload control', address.controlId);
  return control;
}

export const uploadForControl = defineOperation({
  name: 'forms:upload',
  summary: 'Take one file for an upload control or a picker; the interface decides who may',
  permission: 'SIGNED_IN',
  kind: 'write',
  async excludes(given, context) {
    const control = await openControl(context, given);
    return control instanceof Picker && control.library ? [control.library.serviceInstanceId] : 'nothing';
  },
  input,
  prepare: async (context, given) =>
    receiveFile(context, { ...given, locale: given.language }, (await openControl(context, given)).limits),
  async handler(context, given, stored) {
    const control = await openControl(context, given);
    const library = control instanceof Picker ? control.library : undefined;
    if (!library) {
      await announceUpload(context, stored, given.serviceInstanceId);
      return infoOf({ id: stored.id, stored }, given.locale);
    }
    const collection = await openCollection(context, library.serviceInstanceId, library.source.id);
    const item = await addToLibrary(context, collection, stored, { folder: given.folder, alt: given.alt });
    return infoOf({ id: item.id, stored, library: { item, source: library.source, isVariant: false } }, given.locale);
  },
});
