import { isNumeric, type ControlType, type FieldDefinition } from '@/lib/definitions/catalog';
import type { Value } from '@/lib/definitions/extensions';
import { toDateTime } from '@/lib/features/sources';
import type { Widget } from '../field-view';

export const WIDGETS: Partial<Record<ControlType | 'custom', Widget>> = {
  lum_inputText: 'text',
  lum_inputTextArea: 'textarea',
  lum_inputHtmlEditor: 'html',
  lum_inputNumber: 'number',
  lum_inputEmail: 'email',
  lum_inputHidden: 'hidden',
  lum_password: 'password',
  lum_checkBox: 'checkbox',
  lum_checkBoxList: 'checkboxes',
  lum_radioButton: 'radios',
  lum_dropDownList: 'select',
  lum_selectPage: 'select',
  lum_dateTimePicker: 'datetime-local',
};

const INPUTS: Partial<Record<FieldDefinition['dataType'], ControlType>> = {
  text: 'lum_inputTextArea',
  html: 'lum_inputHtmlEditor',
  email: 'lum_inputEmail',
  boolean: 'lum_checkBox',
  date: 'lum_dateTimePicker',
  time: 'lum_dateTimePicker',
  dateTime: 'lum_dateTimePicker',
  media: 'lum_mediaPicker',
  image: 'lum_mediaPicker',
  document: 'lum_documentPicker',
  file: 'lum_fileUpload',
  files: 'lum_multiFileUpload',
  lumisPage: 'lum_selectPage',
};

export const isImplicit = (field: FieldDefinition | undefined, id: string): boolean =>
  field?.origin === 'implicit' && field.id === id;

/** The control that a generated form uses for a field. */
export function inputFor(field: FieldDefinition): ControlType {
  const { dataType, options, lookup, roles } = field;
  if (roles.includes('isPrimaryFile')) return 'lum_fileUpload';
  if (roles.includes('isFocalPoint')) return 'lum_focalPoint';
  if (isImplicit(field, 'publishToPrincipals') || isImplicit(field, 'publishToServiceInstances'))
    return 'lum_checkBoxList';
  if (options.length > 0 || lookup) return 'lum_dropDownList';
  return isNumeric(dataType) ? 'lum_inputNumber' : (INPUTS[dataType] ?? 'lum_inputText');
}

/** A stored value as its input holds it. A date and time is in the website's zone. */
export function inputText({ dataType }: FieldDefinition, value: Value, timeZone: string): string {
  const date =
    dataType === 'dateTime' && typeof value === 'string' ? toDateTime(value, dataType, 'en', timeZone) : undefined;
  return date?.isValid ? date.toFormat("yyyy-MM-dd'T'HH:mm") : String(value ?? '');
}
