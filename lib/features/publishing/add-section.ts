import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Db, defineOperation, idSchema, invalid } from '@/lib/base/platform';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { loadStructure, structureOperations } from '@/lib/model/structure';
import { currentPaths } from '@/lib/model/urls';

const { createChannel, createPage, createServiceInstance } = structureOperations;

async function parentOf({ parentId }: { parentId?: string }, db: Db): Promise<string> {
  const id = parentId ?? (await loadStructure(db)).websites().find(({ isDefault }) => isDefault)?.rootChannelId;
  if (!id) throw invalid({ parentId: message('no_default_website') });
  return id;
}

export const addSection = defineOperation({
  name: 'sections:create',
  summary: 'Put a service on a website in one step: a channel, an instance, a first page and a details page',
  permission: 'MANAGE_CHANNEL',
  on: parentOf,
  kind: 'write',
  route: { method: 'POST', path: '/sections', status: 201 },
  input: z.strictObject({
    name: z.string(),
    serviceId: z.string(),
    parentId: idSchema.optional().describe('By default, the root of the default website'),
    holder: z.string().default('content'),
    isPublished: z.boolean().default(true).describe('With false, its pages wait until they are published'),
  }),
  output: z.object({ channelId: z.string(), serviceInstanceId: z.string(), url: z.string().nullable() }),
  async handler(context, { name, serviceId, holder, isPublished, ...target }) {
    const structure = await loadStructure(context.db);
    const parentId = await parentOf(target, context.db);
    const { id: channelId } = await context.run(createChannel, { name, parentId });
    const { id: serviceInstanceId } = await context.run(createServiceInstance, { name, serviceId, channelId });
    const catalog = await refreshCatalog();
    const interfaces = catalog.services.get(serviceId)?.interfaces ?? [];
    const offered = interfaces.filter(({ isAdministration }) => !isAdministration);
    const first = offered.find(({ kind }) => kind === 'list') ?? offered.find(({ kind }) => kind !== 'details');
    // A tree of pages has come with its own.
    const details = offered.find(({ kind, sources }) => kind === 'details' && !sources[0]?.isPageTree);
    for (const shown of [first, details].filter((each) => each !== undefined)) {
      const interfaceInstances = [{ serviceInstanceId, interfaceId: shown.id, holder }];
      await context.run(createPage, {
        name: shown === first ? name : 'Details',
        hidden: shown === details,
        channelId,
        isPublished,
        interfaceInstances,
      });
    }
    const paths = await currentPaths(context.db, [channelId], structure.websiteOf(parentId)?.locales[0] ?? '');
    return { channelId, serviceInstanceId, url: (first && paths.get(channelId)?.path) ?? null };
  },
});
