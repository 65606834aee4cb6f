import { message } from '@/lib/base/language';
import { unreadableCell } from '../cells/cell-text';
import type { FieldDefinition, Fields, FieldType, Filled, Part } from '../field';
import { allOptional, fieldsSchema } from '../schema';
import { fieldValue } from '../values';
import { compositeType, partReader, readJson } from './composite';

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Any other value, from before the field became a group, is that of its first member. */
function membersOf(value: Filled, { members: [first] }: FieldDefinition): Fields {
  if (isObject(value)) return value;
  return first ? { [first.id]: value } : {};
}

function parts(value: Filled, field: FieldDefinition): Part[] {
  const values = membersOf(value, field);
  return field.members.map((member) => ({ key: member.id, field: member, value: fieldValue(values, member.id) }));
}

/** The value of a member that was since removed stays. */
const mapParts: NonNullable<FieldType['mapParts']> = (value, field, change) => {
  const changed = parts(value, field).map((part) => [part.key, change(part)] as const);
  return { ...membersOf(value, field), ...Object.fromEntries(changed) };
};

/** A form sends an unticked box as false, and a list with no entries as empty. */
function isBlank(value: unknown): boolean {
  if (typeof value === 'object' && value !== null) return Object.values(value).every(isBlank);
  if (typeof value === 'string') return value.trim() === '';
  return value === undefined || value === null || value === false;
}

/** Several fields as one value. Its members' rules hold once any of them is filled. */
export const groupType: FieldType = {
  ...compositeType({ parts, mapParts }),
  memberCount: 'some',
  example: ({ members }) => Object.fromEntries(members.map((member) => [member.id, member.type.example(member)])),
  schema: ({ members }, context) => fieldsSchema(members, context),
  viewSchema: ({ members, required }, context) => fieldsSchema(required ? members : allOptional(members), context),
  parse(input, field, context) {
    if (!isObject(input)) return context.refuse(message('not_an_object'));
    context.refuseUnknown(input, field.members);
    if (isBlank(input)) return null;
    const parsed = mapParts(input, field, (part) => context.parsePart(part.key, part.field, part.value));
    return isBlank(parsed) ? null : parsed;
  },
  cellReader(field, column) {
    const readPart = partReader(field, { ...column, texts: [] });
    return (cell) => {
      const values = typeof cell === 'string' ? readJson(cell) : cell;
      if (isObject(values)) return mapParts(values, field, readPart);
      throw unreadableCell(message('cell_not_json', { example: JSON.stringify(groupType.example(field)) }));
    };
  },
  comparesAs: 'nothing',
  appearance: 'group',
  control: 'lum_fieldGroup',
};
