import type { FieldDefinition, JsonSchema, SchemaContext } from '../field';
import { allOptional, fieldsSchema, labelled, objectSchema, valueSchema } from '../schema';

/** A block may be saved with all its fields empty, so none is sure to have a value. */
export function blockFieldsSchema({ members }: FieldDefinition, context: SchemaContext): JsonSchema {
  if (context.use === 'answer') {
    // Empty ones are not stored.
    const filled = members.map((field) => [field.id, labelled(valueSchema(field, context), field, context)] as const);
    return objectSchema(Object.fromEntries(filled), []);
  }
  return fieldsSchema(allOptional(members), context);
}

/** Of a block of one type, as the API takes or gives it. */
export function blockSchema(type: FieldDefinition, context: SchemaContext): JsonSchema {
  const properties: Record<string, JsonSchema> = {
    id: { type: 'string' },
    type: { type: 'string', const: type.id },
    fields: blockFieldsSchema(type, context),
    choices: { type: 'object', additionalProperties: { type: 'string' } },
  };
  const required = context.use === 'input' ? ['type'] : ['id', 'type', 'fields'];
  return { ...objectSchema(properties, required), title: context.localize(type.name) };
}
