// The properties that a new website's root channel starts with. A portal that was set up by an earlier release has none.
import { type Db, readState, writeState } from '@/lib/base/platform';
import type { Channel, PropertyBag } from './model';

const KEY = 'websiteDefaults';

export async function addWebsiteDefaults(db: Db, properties: PropertyBag): Promise<void> {
  const earlier = await websiteDefaults(db);
  await writeState(db, KEY, JSON.stringify({ ...earlier, ...properties }));
}

export async function websiteDefaults(db: Db): Promise<PropertyBag> {
  const stored = await readState(db, KEY);
  return stored ? (JSON.parse(stored) as PropertyBag) : {};
}

export async function applyWebsiteDefaults(db: Db, root: Channel): Promise<void> {
  const properties = { ...(await websiteDefaults(db)), ...root.properties };
  await db.channel.update({ where: { id: root.id }, data: { properties } });
}
