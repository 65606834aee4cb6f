// The JSON Schemas of fields. Each type describes a filled value, and this adds what holds for all types.
import type { FieldDefinition, JsonSchema, SchemaContext } from './field';

export const SCHEMA_PREFIX = '#/components/schemas/';

/** Refers to a schema by its name in the OpenAPI document, which is also its name in TypeScript. */
export function schemaRef(name: string): JsonSchema {
  return { $ref: SCHEMA_PREFIX + name };
}

function orNull(schema: JsonSchema): JsonSchema {
  if (schema.anyOf) return { ...schema, anyOf: [...schema.anyOf, { type: 'null' }] };
  return { anyOf: [schema, { type: 'null' }] };
}

export function objectSchema(properties: Record<string, JsonSchema>, required = Object.keys(properties)): JsonSchema {
  return { type: 'object', properties, required };
}

function withOptions(schema: JsonSchema, { options, control }: FieldDefinition): JsonSchema {
  const values = [...new Set(options.map(({ value }) => value))].filter(Boolean);
  if (values.length === 0) return schema;
  if (schema.type === 'number' || schema.type === 'integer') {
    return { ...schema, enum: values.map(Number).filter(Number.isFinite) };
  }
  // Ticked boxes in one text have commas between them.
  return schema.type === 'string' && control !== 'lum_checkBoxList' ? { ...schema, enum: values } : schema;
}

/** Of a value that is not empty. */
export function valueSchema(field: FieldDefinition, context: SchemaContext): JsonSchema {
  const { schema, viewSchema = schema } = field.type;
  const describe = context.use === 'view' ? viewSchema : schema;
  return withOptions(describe(field, context), field);
}

/** With the field's name and its help text. */
export function labelled(schema: JsonSchema, field: FieldDefinition, { localize }: SchemaContext): JsonSchema {
  const description = [field.hint && localize(field.hint), schema.description].filter(Boolean).join('\n');
  return { ...schema, title: localize(field.name), description: description || undefined };
}

function isRequired({ required, defaultValue }: FieldDefinition, { use }: SchemaContext): boolean {
  return required && (use !== 'input' || defaultValue === undefined);
}

function isNullable(field: FieldDefinition, schema: JsonSchema, context: SchemaContext): boolean {
  if (context.use !== 'view') return !field.required;
  // A view gets false, an empty list or a group of empty members in the place of null.
  if (schema.type === 'boolean' || schema.type === 'array' || schema.type === 'object') return false;
  // It gets nothing of an item or a file that its viewer may not see.
  return !field.required || schema.$ref !== undefined;
}

export function allOptional(fields: FieldDefinition[]): FieldDefinition[] {
  return fields.map((field) => ({ ...field, required: false }));
}

/**
 * Of the values of an item or a group, by field id. Drafts need their required fields too. Any other field may be null
 * or, as one that was added after the last save, missing. Only a view gets every field.
 */
export function fieldsSchema(fields: FieldDefinition[], context: SchemaContext): JsonSchema {
  const properties = fields.map((field) => {
    const schema = valueSchema(field, context);
    const whole = isNullable(field, schema, context) ? orNull(schema) : schema;
    return [field.id, labelled(whole, field, context)] as const;
  });
  const required = fields.filter((field) => context.use === 'view' || isRequired(field, context));
  return objectSchema(
    Object.fromEntries(properties),
    required.map(({ id }) => id),
  );
}
