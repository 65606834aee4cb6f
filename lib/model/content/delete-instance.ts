import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, defineOperation, idSchema } from '@/lib/base/platform';
import { announceStructure, loadStructure } from '@/lib/model/structure';

/** Not with the other operations on the structure, which knows nothing of items. */
export const deleteServiceInstance = defineOperation({
  name: 'service-instances:delete',
  summary: 'Remove a service instance that has no content, and take its interfaces off all pages',
  permission: 'MANAGE_SERVICE_INSTANCE',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'DELETE', path: '/service-instances/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const { name } = (await loadStructure(context.db)).serviceInstance(id);
    const items = await context.db.contentLocale.count({ where: { serviceInstanceId: id, deletedAt: null } });
    if (items > 0) throw conflict(message('instance_holds_content', { name, count: items }));
    if ((await context.db.trash.count({ where: { parentId: id } })) > 0)
      throw conflict(message('instance_holds_trash', { name }));
    await context.db.serviceInstance.delete({ where: { id } });
    await announceStructure(context, { entity: 'serviceInstance', entityId: id, name, action: 'deleted' });
  },
});
