import type { BlueprintField } from './blueprint';
import { entryOf, traitsOf } from './data-types';
import type { StringsWriter } from './write-strings';
import { type Attributes, element, type Lines, textElement, wrapper } from './write-xml';

/** What a kind of blueprint adds to a field. */
interface FieldExtras {
  attributes?: Attributes;
  children?: Lines[];
}

/** Only where it is not the one that the field's type has. */
function controlOf(field: BlueprintField): string | undefined {
  if (field.options?.length) return field.input === 'radioButtons' ? 'lum_radioButton' : undefined;
  const entry = entryOf(field);
  if (entry?.options?.length) return 'lum_checkBoxList';
  return entry && traitsOf(entry).namesItem ? 'lum_itemPicker' : undefined;
}

export function writeField(
  field: BlueprintField,
  strings: StringsWriter,
  { attributes, children = [] }: FieldExtras = {},
  path = field.id,
): Lines {
  const { id, dataType, required, minLength, maxLength, minimumValue, maximumValue, maxSize, foreignServiceId } = field;
  const name = strings.add(`field.${path}`, field.label);
  const hint = strings.add(`hint.${path}`, field.help);
  const options = (field.options ?? []).map(({ value, label }, index) => {
    const text = strings.add(`option.${path}.${index}`, label) ?? strings.add(`option.${path}.${index}`, { en: value });
    return textElement('option', text ?? '', { value });
  });
  const members = (field.members ?? []).map((member) => {
    const named = { ...member, label: Object.values(member.label).some(Boolean) ? member.label : field.label };
    return writeField(named, strings, {}, `${path}.${member.id}`);
  });
  const own = {
    id,
    name,
    hint,
    dataType,
    control: controlOf(field),
    required,
    minLength,
    maxLength,
    minimumValue,
    maximumValue,
    maxSize,
    pattern: field.pattern || undefined,
    defaultValue: field.defaultValue || undefined,
    doOptionLookup: options.length > 0,
    foreignServiceId,
  };
  return element('field', { ...own, ...attributes }, wrapper('options', ...options), ...members, ...children);
}

export const KEY_FIELD = element('field', { id: 'id', dataType: 'guid', isPrimaryKey: true, display: 'false' });
