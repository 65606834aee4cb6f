import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { anyBranchOf, type Db, defineOperation, idSchema, notFound, type Prisma, userIdOf } from '@/lib/base/platform';
import { ITEM_PARAMETER } from '@/lib/base/routing';
import { type Fields, type FieldValue, referencesOf } from '@/lib/definitions/fields';
import { rowsLocale } from '@/lib/features/sources';
import { findItems, instancesOfItems, type Item, LATEST, presentSince, storedFields } from '@/lib/model/content';
import { findReadableFiles } from '@/lib/model/media';
import type { Parameters } from '../controls/control';
import { buildControls } from '../life-cycle';
import { openInterface } from '../open-interface';
import type { InterfaceRequest } from '../request';
import type { LockState } from './editing-views';
import { claimLock, lockedItemOf, lockState, takeTurn } from './form-locks';
import { autosaveKey, dropAutosave, dropRevived, rowOf, type TabOrigin, tabOrigin } from './stored-autosaves';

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

type Place = Pick<
  Prisma.AutosaveUncheckedCreateInput,
  'serviceInstanceId' | 'interfaceId' | 'sourceId' | 'contentId' | 'locale'
>;

function openedVersion({ parameters }: InterfaceRequest): number | null {
  const text = parameters.get('lumVersion') ?? '';
  return /^\d{1,9}$/.test(text) ? Number(text) : null;
}

/**
 * Returns whether the person has just come, or has typed.
 * @param intent `recover` brings another tab's values from the browser's copy, and so does not tell that this tab is open
 */
async function storeReport(
  request: InterfaceRequest,
  origin: TabOrigin,
  place: Place,
  intent: 'keep' | 'recover' | 'stay' | 'leave' | 'takeOver',
  values: Record<string, string[]>,
): Promise<boolean> {
  const { db } = request;
  const row = rowOf(request, origin.tab);
  const secrets = ['lumPasswords', ...(values.lumPasswords ?? [])];
  const typed = Object.fromEntries(Object.entries(values).filter(([name]) => !secrets.includes(name)));
  const hasValues = intent === 'keep' || intent === 'recover';
  const select = { values: hasValues, seenAt: true };
  const before = await db.autosave.findUnique({ where: { userId_key: row }, select });
  const isChanged = hasValues && !isDeepStrictEqual(before?.values, typed);
  const typing = isChanged ? { values: typed, fields: await typedFields(request, typed), typedAt: new Date() } : {};
  const isOpen = intent !== 'recover' && intent !== 'leave';
  const presence = isOpen
    ? { seenAt: new Date(), version: openedVersion(request) }
    : { seenAt: presentSince(), version: null };
  await db.autosave.upsert({
    where: { userId_key: row },
    create: { ...row, ...place, ...typing, ...presence },
    update: intent === 'recover' ? typing : { ...typing, ...presence },
  });
  // What a closed tab left has now moved into this one.
  if (intent === 'keep' && !before) await dropRevived(request, origin, { onlyIfLeft: true });
  const wasAway = !before || before.seenAt <= presentSince();
  return isOpen && (wasAway || isChanged);
}

interface Presence {
  others: string[];
  latestVersion?: number;
  lock?: LockState;
}

export const autosave = defineOperation({
  name: 'forms:autosave',
  summary: 'Keep what is being typed into a form of the admin, and tell who else has the item open or locked',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ serviceInstanceId }) => anyBranchOf(serviceInstanceId),
  kind: 'write',
  excludes: 'nothing',
  input: z.object({
    serviceInstanceId: idSchema,
    interfaceId: z.string(),
    locale: z.string().optional(),
    query: z.string(),
    intent: z.enum(['keep', 'recover', 'stay', 'leave', 'discard', 'takeOver']),
    values: z.record(z.string(), z.array(z.string())).default({}),
  }),
  async handler(operation, { intent, values, ...address }): Promise<Presence> {
    const { db, actor } = operation;
    const request = await openInterface(operation, address);
    const key = autosaveKey(request);
    const userId = userIdOf(actor);
    const [source] = request.definition.sources;
    if (!key || !userId || !source) throw notFound('form for items', address.interfaceId);
    const { serviceInstanceId, interfaceId } = address;
    const itemId = request.definition.kind === 'edit' ? (request.parameters.get(ITEM_PARAMETER) ?? '') : undefined;
    const translations = itemId === undefined ? [] : await translationsIn(db, serviceInstanceId, itemId);

    const context = buildControls(request);
    const locale = rowsLocale(context, source);
    const origin = tabOrigin((name) => request.parameters.get(name));
    const place = { serviceInstanceId, interfaceId, sourceId: source.id, contentId: itemId, locale };
    const lockedItem = lockedItemOf(context);
    if (lockedItem) await takeTurn(request, lockedItem);
    if (intent === 'discard') await dropAutosave(request, origin);
    const isActive = intent !== 'discard' && (await storeReport(request, origin, place, intent, values));
    const latestVersion = translations.find((translation) => translation.locale === locale)?.latestVersion;
    if (!lockedItem) return { others: itemId ? await otherEditorsOf(db, itemId, locale, userId) : [], latestVersion };

    // A form that is only left open claims nothing, so that it holds up nobody.
    const takesOver = intent === 'takeOver';
    if (isActive || takesOver) await claimLock(operation, request, lockedItem, { tab: origin.tab, takesOver });
    return { others: [], latestVersion, lock: await lockState(request, lockedItem) };
  },
});
