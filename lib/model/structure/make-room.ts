import { message } from '@/lib/base/language';
import { invalid, Prisma, type Context } from '@/lib/base/platform';
import type { Structure } from './structure';

/** Numbers a channel's children so that one position is free before `beforeId`, or else at the end. The caller announces it. */
export async function makeRoom(
  { db }: Context,
  structure: Structure,
  { id, parentId, beforeId }: { id: string; parentId: string; beforeId?: string | null },
): Promise<number> {
  const siblings = structure.childrenOf(parentId).filter((each) => each.id !== id);
  const index = beforeId ? siblings.findIndex((each) => each.id === beforeId) : siblings.length;
  if (index < 0) throw invalid({ beforeId: message('not_a_sibling') });
  const changed = siblings
    .map((each, at) => ({ id: each.id, was: each.position, position: at + (at < index ? 1 : 2) }))
    .filter(({ was, position }) => was !== position);
  for (const table of ['"Channel"', '"Page"'])
    await db.$executeRaw`
      UPDATE ${Prisma.raw(table)} t SET position = r.position
      FROM json_to_recordset(${JSON.stringify(changed)}::json) AS r(id text, position int) WHERE t.id = r.id`;
  return index + 1;
}
