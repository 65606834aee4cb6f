// A folder that gives another service's items more fields.
import { type FileTree, type Snapshot, takeSnapshot } from '@/lib/base/files';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { FolderReader } from './folder-reader';
import { readDocument } from './read-document';
import { checkDistinct, isSql, readField } from './read-field';
import { type Reading, versionOf } from './read-folder';
import { readStrings, type Strings } from './strings';

export interface AdditionDefinition {
  id: string;
  /** The service that gets the fields. */
  serviceId: string;
  fields: FieldDefinition[];
  version: string;
  strings: Strings;
}

export async function readAddition(folder: FileTree, folderId: string): Promise<Reading<AdditionDefinition>> {
  const paths = await folder.list();
  const xmlPaths = paths.filter((path) => /\.xml$/i.test(path));
  return readAdditionFiles(await takeSnapshot(folder, xmlPaths), folderId);
}

export function readAdditionFiles(files: Snapshot, folderId: string): Reading<AdditionDefinition> {
  const report = new FolderReader(files);
  const root = readDocument(files, 'additiondefinition.xml', 'additionDefinition', report);
  const strings = readStrings(files, report);
  if (!root) return { report };
  const serviceId = report.required(root, 'serviceId');
  const fields = root.all('field').map((element) => {
    const field = readField(report, element);
    if (isSql(field) || field.lookup || field.roles.length > 0) {
      report.error(element, 'An added field cannot be SQL, or have a lookup or a role.');
    }
    return field;
  });
  checkDistinct(report, root, fields);
  const definition = { id: root.attributes.id ?? folderId, serviceId, fields, version: versionOf(files), strings };
  return { report, definition: report.errors.length === 0 ? definition : undefined };
}
