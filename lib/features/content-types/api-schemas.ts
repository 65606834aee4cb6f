import { blockSchema, fieldsSchema, type JsonSchema, objectSchema, schemaRef } from '@/lib/definitions/fields';
import { type ReferencePath, storedFields } from '@/lib/model/content';
import type { BlockType, ContentModel, ContentType } from './content-model';

export type NamedSchemas = Record<string, JsonSchema>;

/** One of several named schemas, which the value of a property tells apart. */
function unionBy(propertyName: string, members: { id: string; name: string }[], suffix: string): JsonSchema {
  const refs = members.map(({ id, name }) => [id, schemaRef(name + suffix)] as const);
  const mapping = Object.fromEntries(refs.map(([id, { $ref }]) => [id, $ref]));
  return { oneOf: refs.map(([, ref]) => ref), discriminator: { propertyName, mapping } };
}

/** The type of the items that a reference names, where there is one and the viewer knows it. */
function targetOf({ serviceId, sourceId, among }: ReferencePath['target'], { contentTypes }: ContentModel): JsonSchema {
  const found = contentTypes.find(
    (type) => type.serviceId === serviceId && type.source.isContent && type.source.id === (sourceId ?? type.source.id),
  );
  return schemaRef(found && !among ? `${found.name}Item` : 'AnyItem');
}

function includedSchema(type: ContentType, model: ContentModel): JsonSchema | undefined {
  const properties = type.references.map(({ path, target, isMany }): [string, JsonSchema] => {
    const item = targetOf(target, model);
    return [path, isMany ? { type: 'array', items: item } : { anyOf: [item, { type: 'null' }] }];
  });
  if (properties.length === 0) return undefined;
  return { description: 'What `include` has asked for', ...objectSchema(Object.fromEntries(properties), []) };
}

export function schemasOfContentType(type: ContentType, model: ContentModel): NamedSchemas {
  const { id, name, label, source, localize } = type;
  const fields = storedFields(source);
  const included = includedSchema(type, model);
  const typed = objectSchema(
    { contentType: { type: 'string', const: id }, fields: schemaRef(`${name}Values`), ...(included && { included }) },
    ['contentType', 'fields'],
  );
  return {
    [`${name}Item`]: { title: `${label}: an item of the API`, allOf: [schemaRef('Item'), typed] },
    [`${name}Values`]: {
      title: `${label}: the \`fields\` of an item`,
      ...fieldsSchema(fields, { use: 'answer', localize }),
    },
    [`${name}Input`]: {
      title: `${label}: the \`fields\` of a new item`,
      ...fieldsSchema(fields, { use: 'input', localize }),
    },
  };
}

export function schemasOfBlockType({ name, definition, localize }: BlockType): NamedSchemas {
  return {
    [`${name}Block`]: blockSchema(definition, { use: 'answer', localize }),
    [`${name}BlockInput`]: blockSchema(definition, { use: 'input', localize }),
  };
}

/** @param item the schema of an item of any type */
export function sharedSchemas({ contentTypes, blockTypes }: ContentModel, item: JsonSchema): NamedSchemas {
  const properties = Object.fromEntries(Object.entries(item.properties ?? {}).filter(([name]) => name !== 'fields'));
  const required = item.required?.filter((name) => name !== 'fields');
  const anyItem = contentTypes.length > 0 ? unionBy('contentType', contentTypes, 'Item') : schemaRef('Item');
  return {
    Item: { title: 'What all items of the API have', type: 'object', properties, required },
    AnyItem: { title: 'An item of any type. Its `contentType` tells which', ...anyItem },
    Block: { title: 'A block of any type. Its `type` tells which', ...unionBy('type', blockTypes, 'Block') },
    BlockInput: { title: 'A block to save', ...unionBy('type', blockTypes, 'BlockInput') },
  };
}

/** By name, the schemas of all that the API takes and gives for these types. */
export function apiSchemas(model: ContentModel, item: JsonSchema): NamedSchemas {
  const groups = [
    sharedSchemas(model, item),
    ...model.contentTypes.map((type) => schemasOfContentType(type, model)),
    ...model.blockTypes.map(schemasOfBlockType),
  ];
  return Object.fromEntries(groups.flatMap((group) => Object.entries(group)));
}
