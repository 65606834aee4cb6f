import { z } from 'zod';
import { type Context, defineOperation } from '@/lib/base/platform';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { apiSchemas, type ContentModel, contentModel, writeTypeScript } from '@/lib/features/content-types';
import { loadStructure } from '@/lib/model/structure';
import { contentSchema } from './present-items';

const ITEM = z.toJSONSchema(contentSchema, { io: 'output', unrepresentable: 'any' });

async function modelFor({ db, actor }: Context, language?: string): Promise<ContentModel> {
  const catalog = await refreshCatalog();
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
