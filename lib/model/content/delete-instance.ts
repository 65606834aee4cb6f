import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, defineOperation, idSchema } from '@/lib/base/platform';
import { announceStructure, loadStructure } from '@/lib/model/structure';

/** It lives here because it counts items, which `model/structure` cannot read. */
export const deleteServiceInstance = defineOperation({
  name: 'service-instances:delete',
  summary: 'Remove a service instance that has no content, and take its interfaces off all pages',
  permission: 'MANAGE_SERVICE_INSTANCE',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'DELETE', path: '/service-instances/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const structure = await loadStructure(context.db);
    const { name } = structure.serviceInstance(id);
    const itemCount = await context.db.contentLocale.count({ where: { serviceInstanceId: id, deletedAt: null } });
    if (itemCount > 0) throw conflict(message('instance_holds_content', { name, count: itemCount }));
    const trashedCount = await context.db.trash.count({ where: { parentId: id } });
    if (trashedCount > 0) throw conflict(message('instance_holds_trash', { name }));
    await context.db.serviceInstance.delete({ where: { id } });
    await announceStructure(context, { entity: 'serviceInstance', entityId: id, name, action: 'deleted' });
  },
});
