// The types for one id differ only in what it is of.
import { message } from '@/lib/base/language';
import { isId, newId } from '@/lib/base/platform';
import type { FieldType, Reference } from '../field';
import { scalarType, stringType } from './string';

export function idType(kind: Reference['kind']): FieldType {
  return {
    ...scalarType,
    example: () => '0123456789ABCDEF0123456789ABCDEF',
    schema: () => ({ type: 'string', description: 'An id' }),
    parse: (input, _field, context) =>
      typeof input === 'string' && isId(input) ? input.toUpperCase() : context.refuse(message('not_an_id')),
    references: (value) => (typeof value === 'string' && isId(value) ? [{ kind, id: value.toUpperCase() }] : []),
    remap: (value, _field, ids) => (typeof value === 'string' ? (ids.get(value.toUpperCase()) ?? value) : value),
    holdsId: true,
  };
}

/** The keys of another database have its shapes, not ours. */
export const guidType: FieldType = { ...idType('any'), external: stringType, newKey: newId };

export const pageType: FieldType = { ...idType('page'), control: 'lum_selectPage' };

export const channelType = idType('channel');

export const principalType = idType('principal');

export const parentType = idType('item');
