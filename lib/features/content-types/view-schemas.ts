// What React views get. A front end may not have Portico installed, so these types import nothing from it.
import { blockFieldsSchema, fieldsSchema, type JsonSchema, objectSchema } from '@/lib/definitions/fields';
import { storedFields } from '@/lib/model/content';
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

export function viewSchemaOfContentType({ name, label, source, localize }: ContentType): NamedSchemas {
  const title = `${label}: the fields that a view gets, as in \`ListProps<${name}>\``;
  return { [name]: { title, ...fieldsSchema(storedFields(source), { use: 'view', localize }) } };
}

export function viewSchemaOfBlockType({ name, definition, localize }: BlockType): NamedSchemas {
  const title = `${localize(definition.name)}: the fields that its view gets, as in \`BlockProps<${name}Fields>\``;
  return { [`${name}Fields`]: { title, ...blockFieldsSchema(definition, { use: 'view', localize }) } };
}
