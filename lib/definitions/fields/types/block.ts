// One entry of a field of blocks. Its only part is the group of its type's fields.
import { isDeepStrictEqual } from 'node:util';
import { message } from '@/lib/base/language';
import { withSuggestion } from '@/lib/base/platform';
import { blockTypes } from '../block-types';
import type { FieldDefinition, Fields, FieldType, FieldValue, Filled, ParseContext, Part } from '../field';
import { placeholdersIn } from '../placeholders';
import { compositeType } from './composite';
import { groupType, isObject } from './group';

/** A type, and not an interface, so that it counts as a value. */
export type Block = { id: string; type: string; fields: Fields; choices?: Record<string, string> };

/** Of a block's id and type, and of a choice and its options. */
export const BLOCK_NAME = /^[\w.-]{1,64}$/;

const KEYS = ['id', 'type', 'fields', 'choices'];
const MAX_CHOICES = 20;

export function isBlock(value: unknown): value is Block {
  return isObject(value) && typeof value.type === 'string' && isObject(value.fields);
}

/** A block whose type has gone has no parts, so whatever goes through the parts leaves it as it is. */
function parts(value: Filled): Part[] {
  if (!isBlock(value)) return [];
  const field = blockTypes().get(value.type);
  return field ? [{ key: 'fields', field, value: value.fields }] : [];
}

function withoutEmpty(fields: FieldValue): Fields {
  const entries = isObject(fields) ? Object.entries(fields) : [];
  return Object.fromEntries(entries.filter(([, value]) => value !== null));
}

const mapParts: NonNullable<FieldType['mapParts']> = (value, _field, change) => {
  const [part] = parts(value);
  return part ? { ...(value as Block), fields: withoutEmpty(change(part)) } : value;
};

/** Looks at any depth, also inside texts and blocks whose type has gone. */
function findBlock(value: FieldValue, id: unknown): Block | undefined {
  if (typeof value === 'string') {
    return placeholdersIn(value)
      .map((block) => findBlock(block, id))
      .find(Boolean);
  }
  if (typeof value !== 'object' || value === null) return undefined;
  if (isBlock(value) && value.id === id) return value;
  for (const inner of Object.values(value)) {
    const found = findBlock(inner, id);
    if (found) return found;
  }
  return undefined;
}

function areChoices(value: FieldValue): value is Record<string, string> {
  if (!isObject(value) || Object.keys(value).length > MAX_CHOICES) return false;
  const names = Object.entries(value).flat();
  return names.every((name) => typeof name === 'string' && BLOCK_NAME.test(name));
}

/** The stored value of a field that its type has since lost may be sent back, and stays. */
function parseFields(input: Fields, id: unknown, type: FieldDefinition, context: ParseContext): Fields {
  const isDeclared = (key: string): boolean => type.members.some((member) => member.id === key);
  const stored = Object.keys(input).every(isDeclared) ? undefined : findBlock(context.stored, id)?.fields;
  const isLeftOver = ([key, value]: [string, FieldValue]): boolean =>
    !isDeclared(key) && isDeepStrictEqual(stored?.[key], value);
  const entries = Object.entries(input);
  const parsed = context.parsePart('fields', type, Object.fromEntries(entries.filter((entry) => !isLeftOver(entry))));
  return { ...Object.fromEntries(entries.filter(isLeftOver)), ...withoutEmpty(parsed) };
}

/** A block without an id gets one from its list. */
function parse(input: unknown, _field: FieldDefinition, context: ParseContext): FieldValue {
  if (!isObject(input)) return context.refuse(message('not_a_block'));
  const { id = null, type, fields = {}, choices = {} } = input;
  const isWellFormed = Object.keys(input).every((key) => KEYS.includes(key)) && isObject(fields) && areChoices(choices);
  if (typeof type !== 'string' || !isWellFormed) return context.refuse(message('not_a_block'));
  if (id !== null && !(typeof id === 'string' && BLOCK_NAME.test(id))) return context.refuse(message('not_a_block_id'));

  const definition = blockTypes().get(type);
  if (!definition) {
    if (isDeepStrictEqual(findBlock(context.stored, id), input)) return input;
    const problem = message('unknown_block_type', { type: type.slice(0, 64) });
    return context.refuse(withSuggestion(problem, type, [...blockTypes().keys()]));
  }
  const block = { id: id ?? '', type, fields: parseFields(fields, id, definition, context) };
  return Object.keys(choices).length > 0 ? { ...block, choices } : block;
}

export const blockType: FieldType = { ...groupType, ...compositeType({ parts, mapParts }), parse };
