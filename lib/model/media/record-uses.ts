import { fieldValue, fileIdsOf, holdItems, mentionedFileIds, type Item } from '@/lib/model/content';
import { holdsFiles, type FieldDefinition, type SourceDefinition } from '@/lib/definitions/catalog';
import { invalid, type Context } from '@/lib/base/platform';
import { canReadFile } from './file-access';
import { formatSize } from '@/lib/base/language';
import { findFiles, type FoundFile } from './find-files';

interface Reference {
  item: Item;
  field: FieldDefinition;
  fileId: string;
  /** A link or an image inside a text. One that leads nowhere is the writer's affair, as any dead link is. */
  isMention: boolean;
}

function referencesOf(item: Item, source: SourceDefinition): Reference[] {
  return source.allFields.flatMap((field) => {
    const value = fieldValue(item.fields, field.id);
    if (value === null || !(holdsFiles(field) || field.dataType === 'html' || field.dataType === 'url')) return [];
    const named = holdsFiles(field) ? fileIdsOf(value) : [];
    if (field.roles.includes('isPrimaryFile') && named[0] !== value)
      throw invalid({ [field.id]: 'Must be the id of an upload.' });
    const isMention = named.length === 0;
    return [...new Set(isMention ? mentionedFileIds(value) : named)].map((fileId) => ({
      item,
      field,
      fileId,
      isMention,
    }));
  });
}

function problemOf({ field, fileId }: Reference, file: FoundFile | undefined): string | undefined {
  if (!file) return `There is no file ${fileId}. An upload that nothing uses is kept for a day.`;
  const { name, size, type } = file.stored;
  if (file.library && field.roles.includes('isPrimaryFile')) return 'Must be an upload, not a file of a library.';
  if (field.dataType === 'image' && !type.startsWith('image/')) return `"${name}" is not an image.`;
  if (field.maxSize && size > field.maxSize) return `"${name}" is larger than ${formatSize(field.maxSize, 'en_US')}.`;
  return undefined;
}

/** Using a file shows it to the item's readers, so only someone who may read it can begin to. */
export async function recordUses(
  context: Context,
  versions: { item: Item; source: SourceDefinition }[],
): Promise<void> {
  const { db } = context;
  const references = versions.flatMap(({ item, source }) => referencesOf(item, source));
  if (references.length === 0) return;
  const earlier = await db.fileUse.findMany({
    where: { contentId: { in: [...new Set(references.map(({ item }) => item.id))] } },
    distinct: ['contentId', 'fileId'],
  });
  const carried = new Set(earlier.map(({ contentId, fileId }) => contentId + fileId));
  const isNew = ({ item, fileId }: Reference): boolean => !carried.has(item.id + fileId);
  const newIds = [...new Set(references.filter(isNew).map(({ fileId }) => fileId))];
  await holdItems(db, newIds);
  const files = await findFiles(db, newIds);
  for (const [id, file] of files) if (!(await canReadFile(context, file))) files.delete(id);

  const data = references.flatMap((reference) => {
    const { item, field, fileId, isMention } = reference;
    if (isNew(reference) && isMention && !files.has(fileId)) return [];
    const problem = isNew(reference) && !isMention && problemOf(reference, files.get(fileId));
    if (problem) throw invalid({ [field.id]: problem });
    return { fileId, contentId: item.id, locale: item.locale, version: item.version, fieldId: field.id };
  });
  await db.fileUse.createMany({ data });
}
