// What React views get. A front end may not have Portico installed, so these types import nothing from it.
import {
  blockFieldsSchema,
  type FieldDefinition,
  fieldsSchema,
  type JsonSchema,
  objectSchema,
} from '@/lib/definitions/fields';
import type { NamedSchemas } from './api-schemas';
import type { BlockType, ContentType } from './content-model';

const text: JsonSchema = { type: 'string' };
const count: JsonSchema = { type: 'integer' };

// prettier-ignore
const FILE = {
  name: text, href: text, src: text, srcSet: text, width: count, height: count, title: text, alt: text, caption: text,
  focalPoint: text, type: text, size: count, summary: text,
};

/** The same as those of these names in `portico/react`, which a test checks. */
export const VIEW_VALUES: NamedSchemas = {
  FileValue: { title: 'An image or a file, as a view gets it', ...objectSchema(FILE, ['name', 'href']) },
  ReferenceValue: {
    title: 'Another item, as a view gets it',
    ...objectSchema({ id: text, title: text, href: text }, ['id', 'title']),
  },
};

/** The key, the dates and what Portico adds for its own use, such as tags, are properties of the item instead. */
function isForViews({ origin, roles, isAdded, display, type }: FieldDefinition): boolean {
  return origin !== 'implicit' && !roles.includes('isPrimaryKey') && (!isAdded || display || Boolean(type.listsItems));
}

export function viewSchemaOfContentType({ name, label, source, localize }: ContentType): NamedSchemas {
  const title = `${label}: for \`ListProps<${name}>\`. A view gets the fields that its interface reads`;
  return { [name]: { title, ...fieldsSchema(source.allFields.filter(isForViews), { use: 'view', localize }) } };
}

export function viewSchemaOfBlockType({ name, definition, localize }: BlockType): NamedSchemas {
  const title = `${localize(definition.name)}: for \`BlockProps<${name}Fields>\``;
  return { [`${name}Fields`]: { title, ...blockFieldsSchema(definition, { use: 'view', localize }) } };
}
