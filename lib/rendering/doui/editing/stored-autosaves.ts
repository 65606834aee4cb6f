import { z } from 'zod';
import { type Actor, type Db, defineOperation, userIdOf } from '@/lib/base/platform';
import { adminHref, ITEM_PARAMETER } from '@/lib/base/routing';
import { fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { asText, type Fields } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import { trashEntriesOf } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import type { InterfaceRequest, Typing } from '../request';

/** An open form reports every 15 seconds, or every minute from a tab in the background. */
const PRESENT_SECONDS = 75;
const ID_LENGTH = 32;
const MAX_LISTED = 50;

export const presentSince = (): Date => new Date(Date.now() - PRESENT_SECONDS * 1000);

/** Undefined for a form that keeps no autosave: one on a page, or one for the rows of another database. */
export function autosaveKey({
  instance,
  definition,
  parameters,
  locale,
  placed,
}: InterfaceRequest): string | undefined {
  const { kind, ownId, sources } = definition;
  if (placed || (kind !== 'add' && kind !== 'edit') || sources[0]?.storage !== 'portal') return undefined;
  const itemId = kind === 'edit' ? parameters.get(ITEM_PARAMETER)?.slice(0, ID_LENGTH) : '';
  return [instance.id, ownId, locale, itemId].join(':');
}

const rowKeyOf = (request: InterfaceRequest): { userId: string; key: string } => ({
  userId: userIdOf(request.actor) ?? '',
  key: autosaveKey(request) ?? '',
});

export async function readAutosave(request: InterfaceRequest): Promise<InterfaceRequest['autosave']> {
  const row = await request.db.autosave.findUnique({ where: { userId_key: rowKeyOf(request) } });
  return row?.typedAt ? { values: row.values as Record<string, string[]>, typedAt: row.typedAt } : undefined;
}

export async function dropAutosave(request: InterfaceRequest): Promise<void> {
  await request.db.autosave.deleteMany({ where: rowKeyOf(request) });
}

export async function typingOf(db: Db, actor: Actor): Promise<Typing[]> {
  const where = { userId: userIdOf(actor) ?? '', seenAt: { gt: presentSince() }, typedAt: { not: null } };
  const rows = await db.autosave.findMany({ where, omit: { values: true } });
  return rows.map((row) => ({ ...row, fields: row.fields as Fields }));
}

export const listAutosaves = defineOperation({
  name: 'forms:autosaves',
  summary: 'List the forms in which you have typed something and not saved it',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({}),
  async handler({ db, actor }) {
    const structure = await loadStructure(db);
    const catalog = await loadCatalog();
    const rows = await db.autosave.findMany({
      where: { userId: userIdOf(actor) ?? '', typedAt: { not: null } },
      omit: { values: true },
      orderBy: { typedAt: 'desc' },
      take: MAX_LISTED,
    });
    const itemIds = rows.flatMap(({ contentId }) => contentId ?? []);
    const trashed = await trashEntriesOf(db, itemIds);
    return rows.flatMap(({ serviceInstanceId, interfaceId, sourceId, contentId, locale, fields, typedAt }) => {
      if (contentId && trashed.has(contentId)) return [];
      const instance = structure.rows.serviceInstances.find(({ id }) => id === serviceInstanceId);
      const source = catalog.services.get(instance?.serviceId ?? '')?.sources.find(({ id }) => id === sourceId);
      if (!instance || !source || !can({ actor, structure }, 'EDIT_SERVICE_INSTANCE_CONTENT', instance.id)) return [];
      const titleId = fieldWithRole(source, 'isPrimaryName')?.id ?? '';
      return {
        title: asText((fields as Fields)[titleId] ?? instance.name),
        serviceInstanceName: instance.name,
        savedAt: typedAt?.toISOString() ?? '',
        href: adminHref(instance.id, interfaceId, { locale, ...(contentId && { [ITEM_PARAMETER]: contentId }) }),
      };
    });
  },
});
