// Writes JSON Schemas as TypeScript, as far as Portico's own schemas go.
import { type JsonSchema, SCHEMA_PREFIX } from '@/lib/definitions/fields';

type Schema = JsonSchema | boolean | undefined;

const INDENT = '  ';
const LINE_WIDTH = 100;

const FORMATS: Partial<Record<string, string>> = {
  date: 'A day, such as `2030-01-31`',
  'date-time': 'An instant in ISO 8601',
  'text/html': 'HTML',
};

const LINE_BREAK = /[\n\r\u2028\u2029]+/;

function literal(value: unknown): string {
  const json = JSON.stringify(value);
  return typeof value === 'string' && !/['\\]/.test(json) ? `'${value}'` : json;
}

const indented = (text: string): string => text.replace(/^/gm, INDENT);

/** Those of a value that may also be null are on its first alternative. */
function notesOf(schema: JsonSchema): string[] {
  const [inner] = schema.anyOf ?? [];
  const { description, format, contentMediaType } = { ...inner, ...schema };
  const notes = [schema.title, description ?? inner?.description, FORMATS[format ?? contentMediaType ?? '']];
  return notes.flatMap((note) => note?.split(LINE_BREAK) ?? []).filter((line) => line.trim());
}

function comment(schema: Schema): string {
  const notes = typeof schema === 'object' ? notesOf(schema) : [];
  const sentences = notes.map((note, index) => (index < notes.length - 1 && !/[.?!:]$/.test(note) ? `${note}.` : note));
  // A label could end the comment, or be read as a tag such as @deprecated.
  const text = sentences
    .join(' ')
    .replaceAll('*/', '*\\/')
    .replace(/(^|\s)@/g, '$1\\@');
  return text && `/** ${text} */\n`;
}

function printObject({ properties = {}, required = [], additionalProperties }: JsonSchema): string {
  const members = Object.entries(properties).map(([name, schema]) => {
    const key = /^[a-z_$][\w$]*$/i.test(name) ? name : literal(name);
    return `${comment(schema)}${key}${required.includes(name) ? '' : '?'}: ${printType(schema)};`;
  });
  if (members.length > 0) return `{\n${indented(members.join('\n'))}\n}`;
  return `Record<string, ${additionalProperties ? printType(additionalProperties) : 'never'}>`;
}

function alternativesOf(schema: Schema): string[] {
  if (typeof schema !== 'object') return ['unknown'];
  const { $ref, allOf, type, items } = schema;
  if ($ref) return [$ref.slice(SCHEMA_PREFIX.length)];
  if (schema.const !== undefined) return [literal(schema.const)];
  if (schema.enum) return schema.enum.map(literal);
  if (allOf) return [allOf.map(operand).join(' & ')];
  const members = schema.anyOf ?? schema.oneOf;
  if (members) return members.flatMap(alternativesOf);
  if (Array.isArray(type)) return type.flatMap((each) => alternativesOf({ ...schema, type: each }));
  if (type === 'object') return [printObject(schema)];
  if (type === 'array') return [`${operand(Array.isArray(items) ? true : items)}[]`];
  return [type === 'integer' ? 'number' : (type ?? 'unknown')];
}

function operand(schema: Schema): string {
  const isCompound = alternativesOf(schema).length > 1 || (typeof schema === 'object' && schema.allOf);
  return isCompound ? `(${printType(schema)})` : printType(schema);
}

export function printType(schema: Schema): string {
  return [...new Set(alternativesOf(schema))].join(' | ') || 'never';
}

export function printDeclaration(name: string, schema: JsonSchema): string {
  const type = printType(schema);
  const isLong = type.length > LINE_WIDTH && schema.oneOf;
  const body = isLong ? alternativesOf(schema).map((each) => `\n${INDENT}| ${each}`) : [` ${type}`];
  return `${comment(schema)}export type ${name} =${body.join('')};`;
}
