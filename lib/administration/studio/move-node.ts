import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, type Context, defineOperation, idSchema } from '@/lib/base/platform';
import { openedToGuests } from '@/lib/model/access';
import { loadStructure, makeRoom, type Structure, structureOperations } from '@/lib/model/structure';

async function move(context: Context, structure: Structure, place: Parameters<typeof makeRoom>[2]): Promise<unknown> {
  const { updateChannel, updatePage, updateServiceInstance } = structureOperations;
  const { id, parentId } = place;
  const { kind } = structure.node(id);
  const channelId = structure.channel(parentId).id;
  if (kind === 'serviceInstance') return context.run(updateServiceInstance, { id, channelId });
  if (kind === 'page' && structure.page(id).isTemplate) return context.run(updatePage, { id, channelId });
  const position = await makeRoom(context, structure, place);
  return kind === 'page'
    ? context.run(updatePage, { id, channelId, position })
    : context.run(updateChannel, { id, parentId, position });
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
    fromId: idSchema.optional().describe('Refuse if it is no longer in this channel'),
    keepsClosed: z.boolean().optional().describe('Refuse if guests would then see something that they cannot see now'),
  }),
  async handler(context, { keepsClosed, fromId, ...place }) {
    const before = await loadStructure(context.db);
    const { name, parentId } = before.node(place.id);
    if (fromId && fromId !== parentId) {
      const policy = await context.policy();
      policy.authorize('MANAGE_CHANNEL', place.id);
      throw conflict(message('moved_meanwhile', { name }));
    }
    await move(context, before, place);
    if (!keepsClosed) return;
    const after = await loadStructure(context.db);
    const [opened] = openedToGuests(before, after);
    if (opened) throw conflict(message('move_opens_to_guests', { name: opened.name }));
  },
});
