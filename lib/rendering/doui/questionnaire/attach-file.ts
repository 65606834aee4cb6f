import { extname } from 'node:path';
import { z } from 'zod';
import { defineOperation, idSchema, notFound } from '@/lib/base/platform';
import { announceUpload, receiveAttachment, releaseOldestAttachments, uploadInput } from '@/lib/model/media';
import { buildControls } from '../life-cycle';
import { openInterface } from '../open-interface';
import { Attachment } from './attachment';

export const attachFile = defineOperation({
  name: 'forms:attach',
  summary: 'Take one file that comes with a form’s post, until an answer uses it; the interface decides who may',
  permission: 'ANYONE',
  kind: 'write',
  // So that no file is released while an answer begins to use it.
  excludes: ({ serviceInstanceId }) => [serviceInstanceId],
  input: z.object({
    serviceInstanceId: idSchema,
    interfaceId: z.string(),
    placedId: z.string().optional(),
    query: z.string(),
    inputName: z.string(),
    ...uploadInput,
  }),
  async prepare(context, { inputName, name, body, ...address }) {
    const request = await openInterface(context, address);
    const control = buildControls(request).controls.find(
      (each) => each instanceof Attachment && each.name === inputName,
    );
    if (!(control instanceof Attachment)) throw notFound('upload control', inputName);
    return receiveAttachment(context, request.instance.id, { name, body }, control.limits);
  },
  async handler(context, { serviceInstanceId }, stored) {
    await releaseOldestAttachments(context.db, serviceInstanceId);
    // The audit trail outlives an answer, and a file's name may tell whose it is.
    await announceUpload(context, { ...stored, name: `attachment${extname(stored.name)}` }, serviceInstanceId);
    return { id: stored.id, sha256: stored.sha256 };
  },
});
