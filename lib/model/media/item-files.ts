import type { Db } from '@/lib/base/platform';
import { type FieldDefinition, type Fields, fileIdsOf, holdsFiles, leavesOf } from '@/lib/definitions/fields';
import { describeFiles, type FileInfo } from './file-info';

interface Row {
  id: string;
  fields: FieldDefinition[];
  values: Fields;
}

interface FileField {
  path: string;
  ids: string[];
  /** The row's id, if this field makes the row an item of a library. */
  libraryItemId?: string;
}

function fileFieldsOf({ id, fields, values }: Row): FileField[] {
  return leavesOf(fields, values).flatMap(({ field, value, path }) => {
    const ids = holdsFiles(field) ? fileIdsOf(value) : [];
    if (ids.length === 0) return [];
    return { path, ids, libraryItemId: field.roles.includes('isPrimaryFile') ? id : undefined };
  });
}

/**
 * For each row, its files by the path of their field, which for one of the source's own is its id.
 * A field that holds an address has no entry.
 */
export async function filesOfRows(db: Db, rows: Row[], locale?: string): Promise<Record<string, FileInfo[]>[]> {
  const fileFieldsByRow = rows.map(fileFieldsOf);
  const allIds = fileFieldsByRow
    .flat()
    .flatMap(({ ids, libraryItemId }) => (libraryItemId ? [...ids, libraryItemId] : ids));
  const infos = await describeFiles(db, [...new Set(allIds)], locale);

  function filesOf({ ids, libraryItemId }: FileField): FileInfo[] {
    const libraryFile = infos.get(libraryItemId ?? '');
    const files = ids.flatMap((id) => infos.get(id) ?? []);
    // A library's item is known by its own address, which outlasts a replacement, unless a draft holds another file.
    return libraryFile && libraryFile.sha256 === files[0]?.sha256 ? [libraryFile] : files;
  }
  return fileFieldsByRow.map((fileFields) =>
    Object.fromEntries(fileFields.map((field) => [field.path, filesOf(field)])),
  );
}
