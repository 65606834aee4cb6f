// Who last changed each part of a thing, so that a conflict can name them.
import type { Db } from '../database';
import { ABSENT, type Parts } from './revision';

export async function recordEdits(db: Db, subject: string, userId: string, before: Parts, after: Parts): Promise<void> {
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter((id) => before.get(id) !== after.get(id));
  if (changed.length === 0) return;
  const fingerprints = changed.map((id) => after.get(id) ?? ABSENT);
  await db.$executeRaw`
    INSERT INTO "LastEdit" (subject, part, fingerprint, "userId")
    SELECT ${subject}, part, fingerprint, u.id
    FROM unnest(${changed}::text[], ${fingerprints}::text[]) edit(part, fingerprint), "User" u WHERE u.id = ${userId}
    ON CONFLICT (subject, part) DO UPDATE SET fingerprint = excluded.fingerprint, "userId" = excluded."userId", at = excluded.at`;
}

/** Leaves out a part that has been changed in another way since, as by an import. */
export async function findEdits(
  db: Db,
  subject: string,
  parts: Parts,
): Promise<Map<string, { by: string; at: string }>> {
  const rows = await db.lastEdit.findMany({
    where: { subject, part: { in: [...parts.keys()] } },
    include: { user: { select: { name: true } } },
  });
  const current = rows.filter(({ part, fingerprint }) => parts.get(part) === fingerprint);
  return new Map(current.map(({ part, user, at }) => [part, { by: user.name, at: at.toISOString() }]));
}
