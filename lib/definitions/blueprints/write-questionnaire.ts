import { takesValue } from '@/lib/definitions/rules';
import type { BlueprintField, Condition, FormBlueprint } from './blueprint';
import { writeControl } from './write-service';
import type { StringsWriter } from './write-strings';
import { element, type Lines } from './write-xml';

const writeConditions = (conditions: Condition[] = []): Lines =>
  conditions.flatMap(({ fieldId, operator, value = '' }) =>
    element('shownIf', { fieldId, operator, value: takesValue(operator) && value }),
  );

function writeQuestion({ id, required, defaultValue, input, extensions, shownIf }: BlueprintField): Lines {
  const attributes = {
    fieldId: id,
    required,
    // Consent is given by ticking, so its box never starts ticked.
    defaultValue: input !== 'consent' && (defaultValue || undefined),
    allowedFileExtensions: extensions?.join(' ') || undefined,
  };
  return writeControl('lum_question', attributes, writeConditions(shownIf));
}

export function writeQuestionnaire({ steps, submitLabel }: FormBlueprint, strings: StringsWriter): Lines {
  const written = steps.map((step, stepIndex) => {
    const sections = step.sections.map(({ title, text, shownIf, fields }, index) => {
      const name = `section.${stepIndex}.${index}`;
      const attributes = { title: strings.add(`${name}.title`, title), text: strings.add(`${name}.text`, text) };
      return writeControl('lum_section', attributes, writeConditions(shownIf), ...fields.map(writeQuestion));
    });
    return writeControl('lum_step', { title: strings.add(`step.${stepIndex}`, step.title) }, ...sections);
  });
  return writeControl('lum_questionnaire', { submitLabel: strings.add('submit', submitLabel) }, ...written);
}
