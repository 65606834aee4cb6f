import type { JsonSchema } from '@/lib/definitions/fields';
import { schemasOfBlockType, schemasOfContentType, sharedSchemas } from './api-schemas';
import type { ContentModel } from './content-model';
import { printDeclaration } from './print-type';
import { VIEW_VALUES, viewSchemaOfBlockType, viewSchemaOfContentType } from './view-schemas';

export const TYPES_HEADER = '// Written by `portico types`. Run it again when a content type or a block has changed.';

const ITEM_LIST = `/** One page of a list. \`next\` is the \`cursor\` of the page after it. */
export type ItemList<T = AnyItem> = { total: number; items: T[]; next: string | null };`;

/**
 * One module with the types for views and for the API.
 * @param item the schema of an item of any type
 */
export function writeTypeScript(model: ContentModel, item: JsonSchema): string {
  const groups = [
    ...model.contentTypes.flatMap((type) => [viewSchemaOfContentType(type), schemasOfContentType(type, model)]),
    ...model.blockTypes.flatMap((type) => [viewSchemaOfBlockType(type), schemasOfBlockType(type)]),
    VIEW_VALUES,
    sharedSchemas(model, item),
  ];
  const schemas = groups.flatMap((group) => Object.entries(group));
  const declarations = schemas.map(([name, schema]) => printDeclaration(name, schema));
  return `${[TYPES_HEADER, ...declarations, ITEM_LIST].join('\n\n')}\n`;
}
