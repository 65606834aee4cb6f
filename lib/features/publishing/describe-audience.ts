import type { Db } from '@/lib/base/platform';
import { principalsWithIds } from '@/lib/model/access';

/** Returns a function that names any of these audiences. */
export async function audienceNamer(
  db: Db,
  audiences: string[][],
  localize: (key: string) => string,
): Promise<(audience: string[]) => string> {
  const ids = [...new Set(audiences.flat())];
  const principals = ids.length > 0 ? await principalsWithIds(db, ids) : [];
  const names = new Map(principals.map(({ id, name }) => [id, name]));
  return (audience) => {
    if (audience.length === 0) return localize('STR_EVERYONE');
    const members = audience.map((id) => names.get(id) ?? localize('STR_DELETED_PRINCIPAL'));
    return members.sort().join(', ');
  };
}
