import { z } from 'zod';
import { inEachLanguage, message } from '@/lib/base/language';
import { conflict, type Context, defineOperation } from '@/lib/base/platform';
import { allVersionRows } from '@/lib/model/content';
import { announceStructure, loadStructure } from '@/lib/model/structure';
import { openOwnBlueprint } from './describe-blueprint';
import { consequencesOf } from './effects';
import { referredIds } from './needed-blueprints';
import { instancesOf } from './rights';
import {
  announceBlueprint,
  findBlueprints,
  nameOf,
  putBlueprint,
  removedBy,
  type StoredBlueprint,
  withStoredBlueprints,
} from './stored-blueprints';

/** An instance that holds nothing, not even in the trash, goes with its form. */
async function removeEmptyForm(context: Context, { id: serviceId }: StoredBlueprint): Promise<void> {
  for (const { id, name } of instancesOf(await loadStructure(context.db), serviceId)) {
    const [answer] = await context.db.$queryRaw<unknown[]>`
      SELECT 1 FROM (${allVersionRows()}) v WHERE "serviceInstanceId" = ${id} LIMIT 1`;
    if (answer) throw conflict(message('form_has_answers', { name }));
    await context.db.serviceInstance.delete({ where: { id } });
    await announceStructure(context, { entity: 'serviceInstance', entityId: id, name, action: 'deleted' });
  }
}

async function refuseUsed({ db }: Context, { id, blueprint }: StoredBlueprint): Promise<void> {
  const name = inEachLanguage((language) => nameOf(blueprint, language));
  const structure = await loadStructure(db);
  const sections = instancesOf(structure, id).map(({ channelId }) => structure.channel(channelId).name);
  if (sections.length > 0) throw conflict(message('type_has_sections', { name, sections: sections.join(', ') }));
  const trashedCount = await db.serviceInstance.count({ where: { serviceId: id } });
  if (trashedCount > 0) throw conflict(message('type_in_trash', { name }));
  const referrers = (await findBlueprints(db)).filter((other) => other.id !== id && referredIds([other]).includes(id));
  const names = inEachLanguage((language) => referrers.map((other) => nameOf(other.blueprint, language)).join(', '));
  if (referrers.length > 0) throw conflict(message('type_is_referred_to', { name, names }));
}

export const deleteBlueprint = defineOperation({
  name: 'blueprints:delete',
  summary:
    'Delete a content type that nothing uses, or a form without answers. Added fields are only removed, and can be restored',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'write',
  route: { method: 'DELETE', path: '/blueprints/{id}', status: 204 },
  input: z.object({ id: z.string().max(300) }),
  async foresee(context, { id }) {
    const stored = await openOwnBlueprint(context, id);
    if (stored.blueprint.kind !== 'addition') return [];
    return consequencesOf(context.db, stored, { id, blueprint: { ...stored.blueprint, fields: [] } });
  },
  async handler(context, { id }) {
    const { db } = context;
    const stored = await openOwnBlueprint(context, id);
    if (stored.blueprint.kind === 'addition') {
      const blueprint = { ...stored.blueprint, fields: [] };
      await putBlueprint(db, { id, blueprint, removedFields: removedBy(stored, blueprint) });
    } else {
      if (stored.blueprint.kind === 'form') await removeEmptyForm(context, stored);
      await refuseUsed(context, stored);
      await db.blueprint.delete({ where: { id } });
    }
    await withStoredBlueprints(db, () => announceBlueprint(context, stored, 'deleted'));
  },
});
