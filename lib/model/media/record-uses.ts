import { formatSize, type Message, message } from '@/lib/base/language';
import { type Context, invalid } from '@/lib/base/platform';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import { fileIdsOf, type Leaf, leavesOf } from '@/lib/definitions/fields';
import { type Item, lockItems, openCollection } from '@/lib/model/content';
import { findAttachments } from './attachments';
import { findReadableFiles, keepReadable } from './file-access';
import { findExactFiles, type FoundFile } from './find-files';

interface Use {
  item: Item;
  /** Of the source's own field, which may be a list or a group around the leaf. */
  fieldId: string;
  leaf: Leaf;
  fileId: string;
  isMention?: boolean;
}

function usesIn(item: Item, source: SourceDefinition): Use[] {
  return source.allFields.flatMap((field) =>
    leavesOf([field], item.fields).flatMap((leaf) =>
      leaf.field.type
        .references(leaf.value, leaf.field)
        .filter(({ kind }) => kind === 'file')
        .map(({ id, isMention }) => ({ item, fieldId: field.id, leaf, fileId: id, isMention })),
    ),
  );
}

function problemOf({ leaf: { field }, fileId }: Use, file: FoundFile | undefined): Message | undefined {
  if (!file) return message('file_gone', { id: fileId });
  const { name, size, type } = file.stored;
  if (file.library && field.roles.includes('isPrimaryFile')) return message('library_file_as_upload');
  if (field.type.library === 'image' && !type.startsWith('image/')) return message('not_an_image', { name });
  if (field.maxSize && size > field.maxSize) {
    return message('field_file_too_large', { name, limit: formatSize(field.maxSize, 'en_US') });
  }
  return undefined;
}

async function refuse(context: Context, item: Item, leaf: Leaf, problem: Message): Promise<never> {
  const collection = await openCollection(context, item.serviceInstanceId, item.sourceId);
  const label = leaf.label((key) => collection.localize(key));
  throw invalid({ [leaf.path]: problem }, { [leaf.path]: label });
}

/** The file of a library's item must be an upload, and not an address. */
async function checkPrimaryFile(context: Context, item: Item, source: SourceDefinition): Promise<void> {
  const primaryFields = source.allFields.filter(({ roles, type }) => roles.includes('isPrimaryFile') && type.library);
  const notUploaded = leavesOf(primaryFields, item.fields).find(({ value }) => fileIdsOf(value)[0] !== value);
  if (notUploaded) await refuse(context, item, notUploaded, message('not_an_upload'));
}

async function findUsableFiles(context: Context, ids: string[]): Promise<Map<string, FoundFile>> {
  const exact = await keepReadable(context, await findExactFiles(context.db, ids));
  // A link may name a file that its library has since replaced.
  const otherIds = ids.filter((id) => !exact.has(id));
  return new Map([...exact, ...(await findReadableFiles(context, otherIds))]);
}

/** Using a file shows it to the item's readers, so only someone who may read it can begin to. */
export async function recordUses(
  context: Context,
  versions: { item: Item; source: SourceDefinition }[],
): Promise<void> {
  const { db } = context;
  for (const { item, source } of versions) await checkPrimaryFile(context, item, source);
  const uses = versions.flatMap(({ item, source }) => usesIn(item, source));
  if (uses.length === 0) return;

  // Only new uses are checked: one that an earlier version had is carried over.
  const earlierUses = await db.fileUse.findMany({
    where: { contentId: { in: [...new Set(uses.map(({ item }) => item.id))] } },
    distinct: ['contentId', 'fileId'],
  });
  const earlierKeys = new Set(earlierUses.map(({ contentId, fileId }) => contentId + fileId));
  const isNew = ({ item, fileId }: Use): boolean => !earlierKeys.has(item.id + fileId);
  const newIds = [...new Set(uses.filter(isNew).map(({ fileId }) => fileId))];
  await lockItems(db, newIds);
  const files = await findUsableFiles(context, newIds);
  for (const { item, fileId } of uses.filter((use) => isNew(use) && !use.isMention && !files.has(use.fileId))) {
    const [stored] = await findAttachments(db, item.serviceInstanceId, [fileId]);
    if (stored) files.set(fileId, { id: fileId, stored });
  }
  for (const use of uses) {
    if (!isNew(use) || use.isMention) continue;
    const problem = problemOf(use, files.get(use.fileId));
    if (problem) await refuse(context, use.item, use.leaf, problem);
  }

  const data = uses
    .filter((use) => !isNew(use) || files.has(use.fileId))
    .map(({ item, fileId, fieldId }) => ({
      fileId,
      contentId: item.id,
      locale: item.locale,
      version: item.version,
      fieldId,
    }));
  await db.fileUse.createMany({ data, skipDuplicates: true });
}
