import { z } from 'zod';
import { message } from '@/lib/base/language';
import { defineOperation, invalid } from '@/lib/base/platform';
import { type FieldValue, MAX_BLOCKS } from '@/lib/definitions/fields';
import { openInterface } from '../open-interface';
import { openNesting } from '../render-interface';
import { BLOCKS_FIELD, renderForCanvas } from './canvas-blocks';
import type { CanvasBlocks } from './editor-views';
import { formAddressSchema, openItemTrial } from './item-trial';
import { editableBlocks } from './showable-blocks';

export const renderCanvasBlocks = defineOperation({
  name: 'blocks:render',
  summary: 'Render blocks that are being edited in a form of the admin; the form decides who may',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: formAddressSchema.extend({ blocks: z.array(z.unknown()) }),
  async handler(context, { blocks: given, ...address }): Promise<CanvasBlocks> {
    const form = await openInterface(context, address);
    const blocks = editableBlocks(BLOCKS_FIELD, given as FieldValue[]);
    if (!blocks) throw invalid({ blocks: message('too_many_blocks', { max: MAX_BLOCKS }) });
    const page = await openItemTrial(form);
    const { htmls, files } = await renderForCanvas({ ...form, nesting: openNesting(form) }, page, [blocks]);
    return { html: htmls.join(''), files };
  },
});
