import type { Db } from '@/lib/base/platform';

const IDS = /\b[0-9A-F]{32}\b/g;

/** The ids that stand anywhere in a value. */
export function idsIn(value: unknown): string[] {
  return [...new Set(JSON.stringify(value).match(IDS))];
}

/**
 * What people call each of these: its name, also while it is in the trash, and once it is gone the last name that the
 * audit trail has for it. A user comes with their user name and a page with its channel, since both have namesakes.
 */
export async function findNames(db: Db, ids: string[]): Promise<Map<string, string>> {
  const rows = await db.$queryRaw<{ id: string; name: string | null }[]>`
    SELECT wanted.id, COALESCE(
      (SELECT concat(name, ' (' || nullif(login, lower(name)) || ')') FROM "User" WHERE id = wanted.id),
      (SELECT name FROM "Group" WHERE id = wanted.id),
      (SELECT name FROM "Channel" WHERE id = wanted.id),
      (SELECT concat_ws(' / ', nullif(c.name, p.name), p.name)
        FROM "Page" p JOIN "Channel" c ON c.id = p."channelId" WHERE p.id = wanted.id),
      (SELECT concat_ws(' / ', nullif(c.name, s.name), s.name)
        FROM "ServiceInstance" s JOIN "Channel" c ON c.id = s."channelId" WHERE s.id = wanted.id),
      (SELECT name FROM "Website" WHERE id = wanted.id),
      (SELECT CASE WHEN entity = 'user' AND details ? 'name' THEN concat(details ->> 'name', ' (', name, ')') ELSE name END
        FROM "AuditEntry" WHERE "entityId" = wanted.id AND name IS NOT NULL AND entity <> 'cache' ORDER BY id DESC LIMIT 1)
    ) AS name
    FROM unnest(${ids}::text[]) wanted(id)`;
  return new Map(rows.flatMap(({ id, name }) => (name ? [[id, name]] : [])));
}
