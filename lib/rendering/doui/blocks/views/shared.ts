import { asText } from '@/lib/definitions/fields';
import type { BlockView } from '../block-view';
import { editorNotice } from '../live/nested-interface';
import { Markup, markup } from '../markup';

/** Its blocks are edited in their own item, so on the canvas they are only to be looked at. */
export const sharedView: BlockView = async (values, context) => {
  const id = asText(values.stored('item') ?? values.stored('widget'));
  if (!id) return editorNotice(context, 'STR_BLOCK_CHOOSE');
  const html = await context.renderShared(id);
  if (!html) return editorNotice(context, 'STR_BLOCK_NOT_PUBLISHED');
  return markup`<div class="lum-blocks"${context.isCanvas && markup` inert`}>${new Markup(html)}</div>`;
};
