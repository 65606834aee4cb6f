import { message } from '@/lib/base/language';
import type { Db } from '@/lib/base/platform';
import { asText, type FieldDefinition, type Fields, fileIdsOf, hasBlocks, leavesOf } from '@/lib/definitions/fields';
import { describeFiles } from '@/lib/model/media';
import { type Reader, toWarning, type Warning } from './save-warnings';

/**
 * For each image in a block that is no decoration, and that neither the block nor its library describes.
 * @param inputs as they were sent. A field that is not among them is not looked at
 */
export async function imageWarnings(
  db: Db,
  fields: FieldDefinition[],
  inputs: Record<string, unknown>,
  saved: { fields: Fields; locale: string },
  reader: Reader,
): Promise<Warning[]> {
  const sent = fields.filter((field) => hasBlocks(field) && Object.hasOwn(inputs, field.id));
  const leaves = leavesOf(sent, saved.fields);
  const values = new Map(leaves.map(({ path, value }) => [path, value]));
  const undescribed = leaves.filter(({ field, path }) => {
    const beside = (id: string): unknown => values.get(path.replace(/[^.]+$/, id));
    return field.type.library === 'image' && !beside('alt') && !beside('isDecoration');
  });
  if (undescribed.length === 0) return [];
  const fileIds = undescribed.flatMap(({ value }) => fileIdsOf(value));
  const files = await describeFiles(db, fileIds, saved.locale);
  return undescribed
    .filter(({ value }) => !files.get(asText(value))?.alt)
    .map((leaf) => {
      const field = leaf.label((key) => reader.localize(key));
      return toWarning(leaf.path, message('missing_alt', { field }), reader.language);
    });
}
