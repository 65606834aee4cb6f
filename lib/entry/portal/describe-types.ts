import { z } from 'zod';
import { sectionOf } from '@/lib/administration/studio';
import { type Context, defineOperation } from '@/lib/base/platform';
import { loadCommittedCatalog } from '@/lib/definitions/catalog';
import { type FieldDefinition, valueSchema } from '@/lib/definitions/fields';
import {
  apiSchemas,
  type BlockType,
  type ContentModel,
  contentModel,
  type ContentType,
  printType,
  writeTypeScript,
} from '@/lib/features/content-types';
import { storedFields } from '@/lib/model/content';
import { loadStructure, localeSchema, type Structure } from '@/lib/model/structure';
import { contentSchema } from './present-items';
import { isSortable, operatorsOf } from './queries/check-filter';

const ITEM = z.toJSONSchema(contentSchema, { io: 'output', unrepresentable: 'any' });

async function modelFor({ db, actor }: Context, language?: string): Promise<ContentModel> {
  const catalog = await loadCommittedCatalog();
  return contentModel({ actor, structure: await loadStructure(db) }, catalog, language);
}

export const getSchemas = defineOperation({
  name: 'content-types:schemas',
  summary: 'Give the JSON Schemas of the blocks, and of the content types that you may list',
  permission: 'ANYONE',
  kind: 'read',
  input: z.object({}),
  handler: async (context) => apiSchemas(await modelFor(context), ITEM),
});

export const getTypeScript = defineOperation({
  name: 'content-types:typescript',
  summary: 'Give the TypeScript types of the blocks, and of the content types that you may list',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({}),
  handler: async (context) => ({ source: writeTypeScript(await modelFor(context), ITEM) }),
});

interface DescribedField {
  id: string;
  label: string;
  dataType: string;
  /** Of its value in the API, in TypeScript. */
  type: string;
  isRequired: boolean;
  /** What a list of items can do with it. */
  query?: { operators: string[]; isSortable: boolean; includes: string[] };
}

interface DescribedType {
  id: string;
  name: string;
  label: string;
  fields: DescribedField[];
}

interface DescribedContentType extends DescribedType {
  /** Only where a request has to name it. */
  sourceId?: string;
  instances: { id: string; name: string; section: string }[];
}

function describeField(field: FieldDefinition, localize: (key: string) => string): DescribedField {
  const { id, name, dataType, required } = field;
  const type = printType(valueSchema(field, { use: 'answer', localize }));
  return { id, label: localize(name), dataType, type, isRequired: required };
}

function describeContentType(type: ContentType, structure: Structure): DescribedContentType {
  const { id, name, label, serviceId, source, references, localize } = type;
  const paths = references.map(({ path }) => path);
  const fields = storedFields(source).map((field) => {
    const includes = paths.filter((path) => path.split('.')[0] === field.id);
    const query = { operators: operatorsOf(field), isSortable: isSortable(field), includes };
    return { ...describeField(field, localize), query };
  });
  const instances = type.instances.map((each) => ({
    id: each.id,
    name: each.name,
    section: sectionOf(structure, each.id),
  }));
  return { id, name, label, fields, instances, sourceId: id === serviceId ? undefined : source.id };
}

function describeBlockType({ id, name, definition, localize }: BlockType): DescribedType {
  const fields = definition.members.map((field) => describeField(field, localize));
  return { id, name, label: localize(definition.name), fields };
}

export const describeTypes = defineOperation({
  name: 'content-types:describe',
  summary: 'Describe the blocks, and the content types that you may list, for the API reference',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({ language: localeSchema.default('en_US') }),
  async handler(context, { language }): Promise<{ contentTypes: DescribedContentType[]; blockTypes: DescribedType[] }> {
    const { contentTypes, blockTypes } = await modelFor(context, language);
    const structure = await loadStructure(context.db);
    const byLabel = (a: DescribedType, b: DescribedType): number => a.label.localeCompare(b.label, 'en');
    return {
      contentTypes: contentTypes.map((type) => describeContentType(type, structure)).sort(byLabel),
      blockTypes: blockTypes.map(describeBlockType).sort(byLabel),
    };
  },
});
