// What follows from the database's rows: users, items and files.
import { type Db, groupBy } from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import { findItems, type Item, PUBLISHED_OR_LATEST, sourceOfItem, textOfRole } from '@/lib/model/content';
import { findFiles } from '@/lib/model/media';
import type { Configuration } from './configuration';
import { setDefaults, textOf, type Values } from './fields';

const MAX_TRACK_ID_LENGTH = 100;

const distinctTexts = (batch: Values[], field: string): string[] =>
  [...new Set(batch.map((values) => textOf(values, field)))].filter(Boolean);

/** A `trackId` belongs to the user who was last signed in with it. */
export async function inferUsers(db: Db, batch: Values[]): Promise<void> {
  await linkTrackIdsToUsers(db, batch);
  await fillTrackedUsers(db, batch);
}

async function linkTrackIdsToUsers(db: Db, batch: Values[]): Promise<void> {
  const sessionIds = distinctTexts(batch, 'lum_client.lumisUserSessionId');
  const sessions = sessionIds.length > 0 ? await db.session.findMany({ where: { id: { in: sessionIds } } }) : [];
  const userIds = new Map(sessions.map(({ id, userId }) => [id, userId]));
  const userIdsByTrackId = new Map<string, string>();
  for (const values of batch) {
    const userId = userIds.get(textOf(values, 'lum_client.lumisUserSessionId'));
    const trackId = textOf(values, 'lum_user.trackId');
    setDefaults(values, 'lum_client', { lumisLoggedInUserId: userId });
    if (userId && trackId && trackId.length <= MAX_TRACK_ID_LENGTH) userIdsByTrackId.set(trackId, userId);
  }
  if (userIdsByTrackId.size > 0) {
    await db.$executeRaw`
      INSERT INTO "TrackedUser" ("trackId", "userId")
      SELECT met.key, u.id FROM json_each_text(${JSON.stringify(Object.fromEntries(userIdsByTrackId))}::json) met JOIN "User" u ON u.id = met.value ORDER BY 1
      ON CONFLICT ("trackId") DO UPDATE SET "userId" = excluded."userId" WHERE "TrackedUser"."userId" <> excluded."userId"`;
  }
}

async function fillTrackedUsers(db: Db, batch: Values[]): Promise<void> {
  const trackIds = distinctTexts(batch, 'lum_user.trackId');
  if (trackIds.length === 0) return;
  const tracked = await db.$queryRaw<{ trackId: string }[]>`
    SELECT t."trackId", u.id, u.login, u.name FROM "TrackedUser" t JOIN "User" u ON u.id = t."userId"
    WHERE t."trackId" = ANY(${trackIds}::text[])`;
  const users = new Map(tracked.map((user) => [user.trackId, user]));
  for (const values of batch) setDefaults(values, 'lum_user', users.get(textOf(values, 'lum_user.trackId')));
}

export async function inferObjects(db: Db, configuration: Configuration, batch: Values[]): Promise<void> {
  const { structure, catalog } = configuration;
  const ids = distinctTexts(batch, 'lum_object.id').map((id) => id.toUpperCase());
  if (ids.length === 0) return;
  const sources = [...catalog.services.values()].flatMap((service) => service.sources);
  const fieldIds = [...new Set(sources.flatMap((source) => fieldWithRole(source, 'isPrimaryName')?.id ?? []))];
  const found = await findItems(db, { view: PUBLISHED_OR_LATEST, ids }, { fieldIds });
  const items = groupBy(found, (item: Item) => item.id);
  for (const values of batch) {
    const translations = items.get(textOf(values, 'lum_object.id').toUpperCase());
    const item =
      translations?.find(({ locale }) => locale === values['lum_webresource.rendered.locale']) ?? translations?.[0];
    if (!item || !structure.has(item.serviceInstanceId)) continue;
    const source = sourceOfItem(configuration, item);
    if (!source) continue;
    setDefaults(values, 'lum_object', {
      name: textOfRole(item, source, 'isPrimaryName'),
      type: `${structure.serviceInstance(item.serviceInstanceId).serviceId}.${source.id}`,
      'serviceinstance.id': item.serviceInstanceId,
    });
  }
}

export async function inferFiles(db: Db, batch: Values[]): Promise<void> {
  const ids = distinctTexts(batch, 'lum_file.id').map((id) => id.toUpperCase());
  const files = await findFiles(db, ids);
  if (files.size === 0) return;
  for (const values of batch) {
    const stored = files.get(textOf(values, 'lum_file.id').toUpperCase())?.stored;
    if (stored) setDefaults(values, 'lum_file', { name: stored.name, type: stored.type, size: Number(stored.size) });
  }
}
