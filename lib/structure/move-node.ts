import { z } from 'zod';
import { defineOperation, idSchema, invalid, Prisma, type Context } from '@/lib/platform';
import { updateChannel } from './channel-operations';
import { loadStructure } from './load-structure';
import { updatePage } from './page-operations';
import { updateServiceInstance } from './service-instance-operations';
import type { Structure } from './structure';

/** Numbers a channel's children so that one position is free before `beforeId`, or else at the end. The caller announces it. */
export async function makeRoom(
  { db }: Context,
  structure: Structure,
  { id, parentId, beforeId }: { id: string; parentId: string; beforeId?: string | null },
): Promise<number> {
  const siblings = structure.childrenOf(parentId).filter((each) => each.id !== id);
  const index = beforeId ? siblings.findIndex((each) => each.id === beforeId) : siblings.length;
  if (index < 0) throw invalid({ beforeId: 'Is not another channel or page of that parent.' });
  const changed = siblings
    .map((each, at) => ({ id: each.id, was: each.position, position: at + (at < index ? 1 : 2) }))
    .filter(({ was, position }) => was !== position);
  for (const table of ['"Channel"', '"Page"'])
    await db.$executeRaw`
      UPDATE ${Prisma.raw(table)} t SET position = r.position
      FROM json_to_recordset(${JSON.stringify(changed)}::json) AS r(id text, position int) WHERE t.id = r.id`;
  return index + 1;
}

export const moveNode = defineOperation({
  name: 'tree:move',
  summary: 'Move a channel, a page or a service instance into a channel, or to another place in its own',
  permission: 'MANAGE_CHANNEL',
  on: ({ parentId }) => parentId,
  kind: 'write',
  route: { method: 'POST', path: '/tree/{id}/move', status: 204 },
  input: z.strictObject({
    id: idSchema,
    parentId: idSchema,
    beforeId: idSchema.nullish().describe('The channel or page that is to follow it; by default, none'),
  }),
  async handler(context, input) {
    const { id, parentId } = input;
    const structure = await loadStructure(context.db);
    const { kind } = structure.node(id);
    const channelId = structure.channel(parentId).id;
    if (kind === 'serviceInstance') return void (await context.run(updateServiceInstance, { id, channelId }));
    if (kind === 'page' && structure.page(id).isTemplate)
      return void (await context.run(updatePage, { id, channelId }));
    const position = await makeRoom(context, structure, input);
    if (kind === 'page') await context.run(updatePage, { id, channelId, position });
    else await context.run(updateChannel, { id, parentId, position });
  },
});
