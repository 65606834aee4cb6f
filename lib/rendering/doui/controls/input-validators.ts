import { control, type ControlDefinition, type ControlType } from '@/lib/definitions/catalog';
import { type FieldDefinition, isNumeric, isTemporal, plainField, type Validator } from '@/lib/definitions/fields';
import type { Widget } from '../field-view';

interface InputDescription {
  field?: FieldDefinition;
  widget: Widget;
  attributes: ControlDefinition['attributes'];
  isRequired: boolean;
}

/** An input for numbers or addresses checks them, whatever its field is. */
const CHECKED_BY_WIDGET: Partial<Record<Widget, FieldDefinition>> = {
  number: plainField('', 'number'),
  email: plainField('', 'email'),
};

function toControl({ type, attributes = {} }: Validator): ControlDefinition {
  const defined = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return control(type as ControlType, Object.fromEntries(defined.map(([name, value]) => [name, String(value)])));
}

/** The rules of an input and of its field. */
export function validatorsFor({ field, widget, attributes, isRequired }: InputDescription): ControlDefinition[] {
  const validators: Validator[] = [];
  if (isRequired) {
    validators.push({ type: 'lum_requiredValueValidator', attributes: { errorMessage: attributes.requiredMessage } });
  }
  const minLength = attributes.minLength ?? field?.minLength;
  const maxLength = attributes.maxLength ?? field?.maxLength;
  if (minLength !== undefined || maxLength !== undefined) {
    validators.push({ type: 'lum_lengthValidator', attributes: { minLength, maxLength } });
  }
  // On numbers and dates, a pattern is a format.
  const isFormatted = (patterned: FieldDefinition): boolean =>
    widget === 'number' || isNumeric(patterned) || isTemporal(patterned);
  if (field?.pattern && !isFormatted(field)) {
    validators.push({ type: 'lum_regularExpressionValidator', attributes: { pattern: field.pattern } });
  }
  if (field) validators.push(...field.type.validators(field));

  const widgetField = CHECKED_BY_WIDGET[widget];
  for (const validator of widgetField?.type.validators(widgetField) ?? []) {
    if (!validators.some(({ type }) => type === validator.type)) validators.push(validator);
  }
  return validators.map(toControl);
}
