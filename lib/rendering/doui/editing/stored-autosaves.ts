import { z } from 'zod';
import { type Actor, anyBranchOf, type Db, defineOperation, groupBy, userIdOf } from '@/lib/base/platform';
import { adminHref, ITEM_PARAMETER, TAB_PARAMETER } from '@/lib/base/routing';
import { fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { asText, type Fields } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import { presentSince, trashEntriesOf } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import type { InterfaceRequest, Typing } from '../request';

const ID_LENGTH = 32;
const MAX_LISTED = 50;
const REVIVED = /^([\da-f]{32})?@(\d{13})$/;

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

/** Each tab has a row. Release 1.0.0 had one for the form, which is that of the tab with the empty name. */
const rowKey = (formKey: string, tab: string): string => (tab ? `${formKey}#${tab}` : formKey);

export const tabOfRow = ({ key }: { key: string }): string => /#([\da-f]{32})$/.exec(key)?.[1] ?? '';

/** Which tab a post or a report is from, and the autosave that its form was filled from. */
export interface TabOrigin {
  tab: string;
  /** A tab's name, an `@`, and when it was typed in, in milliseconds. */
  revived: string;
}

export function tabOrigin(read: (name: string) => string | null | undefined): TabOrigin {
  const tab = read(TAB_PARAMETER) ?? '';
  const revived = read('lumRevived') ?? '';
  return { tab: /^[\da-f]{32}$/.test(tab) ? tab : '', revived: REVIVED.test(revived) ? revived : '' };
}

/** Unless more has been typed there since. A tab that is still open puts it back with its next report. */
export async function dropRevived(
  request: InterfaceRequest,
  { revived }: TabOrigin,
  { onlyIfLeft = false } = {},
): Promise<void> {
  const [, tab = '', time] = REVIVED.exec(revived) ?? [];
  if (!time) return;
  await request.db.autosave.deleteMany({
    where: {
      ...rowOf(request, tab),
      typedAt: { lte: new Date(Number(time)) },
      seenAt: onlyIfLeft ? { lte: presentSince() } : undefined,
    },
  });
}

export const rowOf = (request: InterfaceRequest, tab: string): { userId: string; key: string } => ({
  userId: userIdOf(request.actor) ?? '',
  key: rowKey(autosaveKey(request) ?? '', tab),
});

export async function dropAutosave(request: InterfaceRequest, origin: TabOrigin): Promise<void> {
  await request.db.autosave.deleteMany({ where: rowOf(request, origin.tab) });
  await dropRevived(request, origin);
}

export async function typingOf(db: Db, actor: Actor): Promise<Typing[]> {
  const where = { userId: userIdOf(actor) ?? '', seenAt: { gt: presentSince() }, typedAt: { not: null } };
  const rows = await db.autosave.findMany({ where, omit: { values: true }, orderBy: { typedAt: 'desc' } });
  // Of several tabs with one form, the last that was typed in.
  const byForm = groupBy(rows, ({ key }) => key.split('#')[0] ?? '');
  return [...byForm.values()].flatMap(([row]) => (row ? { ...row, fields: row.fields as Fields } : []));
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
    return rows.flatMap((row) => {
      const { serviceInstanceId, interfaceId, sourceId, contentId, locale, fields, typedAt } = row;
      if (contentId && trashed.has(contentId)) return [];
      const instance = structure.rows.serviceInstances.find(({ id }) => id === serviceInstanceId);
      const source = catalog.services.get(instance?.serviceId ?? '')?.sources.find(({ id }) => id === sourceId);
      if (
        !instance ||
        !source ||
        !can({ actor, structure }, 'EDIT_SERVICE_INSTANCE_CONTENT', anyBranchOf(instance.id))
      ) {
        return [];
      }
      const titleId = fieldWithRole(source, 'isPrimaryName')?.id ?? '';
      return {
        title: asText((fields as Fields)[titleId] ?? instance.name),
        serviceInstanceName: instance.name,
        savedAt: typedAt?.toISOString() ?? '',
        href: adminHref(instance.id, interfaceId, {
          locale,
          ...(contentId && { [ITEM_PARAMETER]: contentId }),
          [TAB_PARAMETER]: tabOfRow(row),
        }),
      };
    });
  },
});
