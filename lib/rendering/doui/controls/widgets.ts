import type { ControlType } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import type { Widget } from '../field-view';

export const WIDGETS: Partial<Record<ControlType | 'custom', Widget>> = {
  lum_inputText: 'text',
  lum_inputTextArea: 'textarea',
  lum_inputHtmlEditor: 'html',
  lum_blockEditor: 'textarea',
  lum_inputNumber: 'number',
  lum_inputEmail: 'email',
  lum_inputHidden: 'hidden',
  lum_itemPicker: 'hidden',
  lum_password: 'password',
  lum_checkBox: 'checkbox',
  lum_checkBoxList: 'checkboxes',
  lum_radioButton: 'radios',
  lum_dropDownList: 'select',
  lum_selectPage: 'select',
  lum_dateTimePicker: 'datetime-local',
};

export const isImplicit = (field: FieldDefinition | undefined, id: string): boolean =>
  field?.origin === 'implicit' && field.id === id;

/** The control that a generated form uses for a field. */
export function inputFor(field: FieldDefinition): ControlType {
  const { type, options, lookup, choices, roles } = field;
  if (field.control) return field.control as ControlType;
  if (roles.includes('isPrimaryFile')) return 'lum_fileUpload';
  if (roles.includes('isFocalPoint')) return 'lum_focalPoint';
  if (isImplicit(field, 'publishToPrincipals') || isImplicit(field, 'publishToServiceInstances')) {
    return 'lum_checkBoxList';
  }
  if (options.length > 0 || lookup || choices) return 'lum_dropDownList';
  return type.control as ControlType;
}
