import {
  asText,
  type Block,
  type FieldValue,
  fileIdsOf,
  holdsFiles,
  leavesOf,
  mapLeaves,
  plainField,
} from '@/lib/definitions/fields';
import { type FileInfo, findReadableFiles, infoOf } from '@/lib/model/media';
import { renderBlocks } from '../blocks/render-blocks';
import { type InterfaceRequest, type PageRequest, sourceContext } from '../request';
import type { CanvasBlocks } from './editor-views';
import { showableBlocks } from './showable-blocks';

export const BLOCKS_FIELD = plainField('blocks', 'blocks');

/** The HTML of each list of blocks as its page would show it to this person, with the marks of the editor. */
export async function renderForCanvas(
  form: InterfaceRequest,
  page: PageRequest | undefined,
  lists: Block[][],
): Promise<{ htmls: string[]; files: CanvasBlocks['files'] }> {
  const definition = { ...form.definition, isAdministration: false };
  const request = { ...form, page, definition, language: undefined, parameters: new URLSearchParams() };
  const source = sourceContext(request);
  const values = lists.map((blocks) => showableBlocks(BLOCKS_FIELD, blocks, source.timeZone));

  const fileLeaves = values
    .flatMap((blocks) => leavesOf([BLOCKS_FIELD], { blocks }))
    .filter(({ field }) => holdsFiles(field));
  const fileIds = new Set(fileLeaves.flatMap(({ value }) => fileIdsOf(value)));
  const readable = await findReadableFiles(form, [...fileIds], form.locale);
  const files: Record<string, FileInfo> = {};
  function ifReadable(value: FieldValue): FieldValue {
    const found = fileIdsOf(value).map((id) => readable.get(id));
    if (found.includes(undefined)) return null;
    if (found[0]) files[asText(value)] = infoOf(found[0], form.locale);
    return value;
  }
  const bodies = values.map((blocks) => ({
    field: BLOCKS_FIELD,
    value: mapLeaves(BLOCKS_FIELD, blocks, ({ field, value }) => (holdsFiles(field) ? ifReadable(value) : value)),
  }));
  const { htmls } = await renderBlocks({ request, source, isCanvas: true }, bodies);
  return { htmls, files };
}
