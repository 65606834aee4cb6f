import { z } from 'zod';
import { type Db, defineOperation, idSchema, notFound, Prisma, userIdOf } from '@/lib/base/platform';
import { ITEM_PARAMETER } from '@/lib/base/routing';
import { type Fields, type FieldValue, referencesOf } from '@/lib/definitions/fields';
import { rowsLocale } from '@/lib/features/sources';
import { findItems, instancesOfItems, type Item, LATEST, storedFields } from '@/lib/model/content';
import { findReadableFiles } from '@/lib/model/media';
import type { Parameters } from '../controls/control';
import { buildControls } from '../life-cycle';
import { openInterface } from '../open-interface';
import type { InterfaceRequest } from '../request';
import { autosaveKey, presentSince } from './stored-autosaves';

/** As the fields would be if the form were saved, valid or not. */
async function typedFields(request: InterfaceRequest, values: Record<string, string[]>): Promise<Fields> {
  const context = buildControls(request, values);
  const parameters: Parameters = {};
  for (const control of context.controls) control.setProcessActionHandlerParameters?.(parameters);
  const [source] = context.sources;
  if (!source) return {};
  const fields: Fields = {};
  for (const field of storedFields(source)) {
    const value = parameters[field.id] as FieldValue | undefined;
    if (value === undefined) continue;
    const references = referencesOf([field], { [field.id]: value });
    const files = references.filter(({ kind, isMention }) => kind === 'file' && !isMention);
    const ids = [...new Set(files.map(({ id }) => id))];
    // The preview must not show a file that this person may not read.
    const readable = await findReadableFiles(request, ids);
    if (readable.size === ids.length) fields[field.id] = value === '' ? null : value;
  }
  return fields;
}

async function otherEditorsOf(db: Db, contentId: string, locale: string, userId: string): Promise<string[]> {
  const where = { contentId, locale, userId: { not: userId }, seenAt: { gt: presentSince() } };
  const rows = await db.autosave.findMany({
    where,
    select: { user: { select: { name: true } } },
    distinct: ['userId'],
  });
  return rows.map(({ user }) => user.name);
}

/** Throws unless the item belongs to the service instance. */
async function translationsIn(db: Db, serviceInstanceId: string, itemId: string): Promise<Item[]> {
  const translations = await findItems(db, { view: LATEST, ids: [itemId] }, { fieldIds: [] });
  const instanceIds = await instancesOfItems(db, [itemId]);
  if (instanceIds.get(itemId) !== serviceInstanceId) throw notFound('item', itemId);
  return translations;
}

export const autosave = defineOperation({
  name: 'forms:autosave',
  summary: 'Keep what is being typed into a form of the admin, and tell who else has the item open',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ serviceInstanceId }) => serviceInstanceId,
  kind: 'write',
  excludes: 'nothing',
  input: z.object({
    serviceInstanceId: idSchema,
    interfaceId: z.string(),
    locale: z.string().optional(),
    query: z.string(),
    intent: z.enum(['keep', 'stay', 'leave', 'discard']),
    values: z.record(z.string(), z.array(z.string())).default({}),
  }),
  async handler(operation, { intent, values, ...address }): Promise<{ others: string[]; latestVersion?: number }> {
    const { db, actor } = operation;
    const request = await openInterface(operation, address);
    const key = autosaveKey(request);
    const userId = userIdOf(actor);
    const [source] = request.definition.sources;
    if (!key || !userId || !source) throw notFound('form for items', address.interfaceId);
    const { serviceInstanceId, interfaceId } = address;
    const itemId = request.definition.kind === 'edit' ? (request.parameters.get(ITEM_PARAMETER) ?? '') : undefined;
    const translations = itemId === undefined ? [] : await translationsIn(db, serviceInstanceId, itemId);

    const locale = rowsLocale(buildControls(request), source);
    const secrets = ['lumPasswords', ...(values.lumPasswords ?? [])];
    const withoutSecrets = Object.fromEntries(Object.entries(values).filter(([name]) => !secrets.includes(name)));
    const change = {
      seenAt: intent === 'leave' ? presentSince() : new Date(),
      ...(intent === 'keep' && {
        values: withoutSecrets,
        fields: await typedFields(request, withoutSecrets),
        typedAt: new Date(),
      }),
      ...(intent === 'discard' && { values: Prisma.DbNull, fields: Prisma.DbNull, typedAt: null }),
    };
    await db.autosave.upsert({
      where: { userId_key: { userId, key } },
      create: {
        userId,
        key,
        serviceInstanceId,
        interfaceId,
        sourceId: source.id,
        contentId: itemId,
        locale,
        ...change,
      },
      update: change,
    });
    return {
      others: itemId ? await otherEditorsOf(db, itemId, locale, userId) : [],
      latestVersion: translations.find((translation) => translation.locale === locale)?.latestVersion,
    };
  },
});
