import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, type Db, defineOperation, idSchema } from '@/lib/base/platform';
import { holdsPlacesOpenEnded, keepDaysSchema } from '@/lib/definitions/blueprints';
import { type Form, openForm } from '@/lib/features/forms';
import { structureOperations } from '@/lib/model/structure';
import { foreseeExpiry, KEEP_DAYS_PROPERTY } from './retention';

export async function isBuilt(db: Db, { service }: Form): Promise<boolean> {
  return (await db.blueprint.count({ where: { id: service.id } })) > 0;
}

export const setKeepDays = defineOperation({
  name: 'answers:keep',
  summary: 'Choose after how many days the answers are deleted, for a form whose definition does not say',
  permission: 'MANAGE_SERVICE_INSTANCE',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'POST', path: '/service-instances/{id}/answers/retention', status: 204 },
  input: z.strictObject({ id: idSchema, keepDays: keepDaysSchema.nullable() }),
  async foresee({ db }, { id, keepDays }) {
    if (keepDays === null) return [];
    return [await foreseeExpiry(db, (form) => form.instance.id === id && !form.keepDays, { keepDays })];
  },
  async handler(context, { id, keepDays }) {
    const form = await openForm(context.db, id);
    if (form.keepDays !== undefined || (await isBuilt(context.db, form))) throw conflict(message('keep_days_defined'));
    if (keepDays && holdsPlacesOpenEnded(form.registration)) throw conflict(message('keep_days_need_closing'));
    const properties = { [KEEP_DAYS_PROPERTY]: keepDays === null ? null : String(keepDays) };
    await context.run(structureOperations.updateServiceInstance, { id, properties });
  },
});
