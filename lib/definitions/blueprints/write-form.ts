import type { FormBlueprint } from './blueprint';
import { fieldsOf } from './fields-of';
import { writeAnswers, writeResponse } from './write-answers';
import { KEY_FIELD, writeField } from './write-field';
import { writeQuestionnaire } from './write-questionnaire';
import { writeDouiDefinition, writeServiceDefinition } from './write-service';
import { type FolderFiles, StringsWriter } from './write-strings';
import { element, wrapper } from './write-xml';

export function writeForm(id: string, blueprint: FormBlueprint): FolderFiles {
  const strings = new StringsWriter();
  const name = strings.add('name', blueprint.name);
  // The question says these, and not its field: a hidden one is stored empty, and so is a new one in older answers.
  const attributes = { required: undefined, defaultValue: undefined };
  const fields = fieldsOf(blueprint).map((field) => writeField(field, strings, { attributes }));
  const source = element('source', { id: 'answer', type: 'table' }, wrapper('fields', KEY_FIELD, ...fields));
  const form = element(
    'interface',
    { id: 'form' },
    wrapper('controls', writeQuestionnaire(blueprint, strings)),
    wrapper(
      'processActions',
      element(
        'processAction',
        { id: 'commit', type: 'tableAddData', maxPerAddress: blueprint.maxPerAddress },
        writeResponse(blueprint, strings),
      ),
    ),
  );
  const service = element('service', { id, name, type: 'lum_doui', sideBar: 'forms' });
  return {
    'servicedefinition.xml': writeServiceDefinition(service, [
      element('interface', { id: 'form', name, type: 'lum_doui' }),
      element('interface', { id: 'administration', name, type: 'lum_douiAdministrationList' }),
    ]),
    'douidefinition.xml': writeDouiDefinition([source], [form], writeAnswers(blueprint, strings)),
    ...strings.files(),
  };
}
