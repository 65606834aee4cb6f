import type { AdditionBlueprint, Blueprint } from './blueprint';
import { isLong } from './data-types';
import { writeField } from './write-field';
import { writeForm } from './write-form';
import { type FolderFiles, StringsWriter } from './write-strings';
import { writeType } from './write-type';
import { element, xmlFile } from './write-xml';

function writeAddition(id: string, { serviceId, fields }: AdditionBlueprint): FolderFiles {
  const strings = new StringsWriter('ADDED');
  const written = fields.map((field) => writeField(field, strings, { attributes: { showName: isLong(field) } }));
  return {
    'additiondefinition.xml': xmlFile(element('additionDefinition', { id, serviceId }, ...written)),
    ...strings.files(),
  };
}

/** An ordinary folder of definitions, which never holds a script. */
export function writeFolder(id: string, blueprint: Blueprint): FolderFiles {
  if (blueprint.kind === 'type') return writeType(id, blueprint);
  return blueprint.kind === 'form' ? writeForm(id, blueprint) : writeAddition(id, blueprint);
}
