import type { Fields } from '@/lib/definitions/fields';
import type { BlockFieldView, CanvasBlocks, FileKind } from '@/lib/rendering/doui';
import { entriesAt, fieldAt, leavesIn, siblingPath, type Slot, slotsOf, textAt, valueAt } from './paths';

export function fileKindOf({ input }: BlockFieldView): FileKind | undefined {
  return input === 'image' || input === 'media' || input === 'document' ? input : undefined;
}

/** Where a file goes that is chosen for a field: into it or, for a list of files, into a new entry. */
export function slotForFile({ field, path }: Slot, values: Fields, skipped = 0): Slot | undefined {
  if (fileKindOf(field)) return { field, path };
  const [first] = field.members;
  if (!first) return undefined;
  const key = field.input === 'list' ? entriesAt(values, path).length + skipped : first.id;
  return slotForFile({ field: first, path: `${path}.${key}` }, values);
}

/** The paths of the missing descriptions. An image wants one if it has a field `alt` beside it. */
export function missingDescriptions(fields: BlockFieldView[], values: Fields, files: CanvasBlocks['files']): string[] {
  const images = leavesIn(slotsOf(fields), values).filter(({ field }) => field.input === 'image');
  return images.flatMap(({ path }) => {
    const image = textAt(values, path);
    const altPath = siblingPath(path, 'alt');
    const isDescribed = textAt(values, altPath).trim() || files[image]?.alt;
    const isDecoration = valueAt(values, siblingPath(path, 'isDecoration')) === true;
    return image && fieldAt(fields, altPath) && !isDescribed && !isDecoration ? altPath : [];
  });
}
