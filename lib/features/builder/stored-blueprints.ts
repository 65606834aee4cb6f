import { type Context, type Db, notFound } from '@/lib/base/platform';
import { allFieldsOf, type Blueprint, type RemovedField, wordsIn } from '@/lib/definitions/blueprints';
import { announceStored, type Built, storedBlueprints, withBuilt } from '@/lib/definitions/catalog';

export interface StoredBlueprint extends Built {
  removedFields: RemovedField[];
}

export async function findBlueprints(db: Db, ids?: string[]): Promise<StoredBlueprint[]> {
  const rows = await db.blueprint.findMany({ where: ids && { id: { in: ids } }, orderBy: { id: 'asc' } });
  // They were validated when they were written.
  return rows as unknown as StoredBlueprint[];
}

export async function openBlueprint(db: Db, id: string): Promise<StoredBlueprint> {
  const [stored] = await findBlueprints(db, [id]);
  if (!stored) throw notFound('service', id);
  return stored;
}

/** The service whose items hold its values. */
export const serviceIdOf = ({ id, blueprint }: Built): string =>
  blueprint.kind === 'addition' ? blueprint.serviceId : id;

export const nameOf = (blueprint: Blueprint, locale?: string): string =>
  blueprint.kind === 'addition' ? blueprint.serviceId : wordsIn(blueprint.name, locale);

const MAX_NAME_LENGTH = 200;

/** As a channel, a page or an instance can be named. */
export const shortNameOf = (blueprint: Blueprint, locale?: string): string =>
  nameOf(blueprint, locale).replace(/\s+/g, ' ').trim().slice(0, MAX_NAME_LENGTH).toWellFormed();

/** Those that were removed before and those that this change removes. A field inside one of them goes with it. */
export function removedBy(before: StoredBlueprint | undefined, after: Blueprint): RemovedField[] {
  if (!before) return [];
  const paths = new Set(allFieldsOf(after).map(({ path }) => path));
  const gone = allFieldsOf(before.blueprint).filter(({ path }) => !paths.has(path));
  const outermost = gone.filter(({ path }) => !gone.some((other) => path.startsWith(`${other.path}.`)));
  const earlier = before.removedFields.filter(({ path }) => !paths.has(path));
  return [...earlier, ...outermost.map(({ path, field }) => ({ path, field }))];
}

export async function putBlueprint(db: Db, { id, blueprint, removedFields }: StoredBlueprint): Promise<void> {
  const data = { blueprint, removedFields } as { blueprint: object; removedFields: object[] };
  await db.blueprint.upsert({ where: { id }, create: { id, ...data }, update: data });
}

/** Runs work that sees the catalog with the blueprints that this transaction has stored. */
export async function withStoredBlueprints<T>(db: Db, work: () => Promise<T>): Promise<T> {
  return withBuilt(await storedBlueprints(db), work);
}

/** Call it inside `withStoredBlueprints`, so that paths and the search follow the new definition. */
export function announceBlueprint(
  context: Context,
  built: Built,
  action: 'created' | 'updated' | 'deleted',
): Promise<void> {
  const { kind } = built.blueprint;
  return announceStored(context, {
    entityId: serviceIdOf(built),
    name: nameOf(built.blueprint),
    action: kind === 'addition' ? 'updated' : action,
    details: { kind },
  });
}
