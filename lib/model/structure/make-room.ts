import { message } from '@/lib/base/language';
import { type Context, invalid, Prisma } from '@/lib/base/platform';
import type { Structure } from './structure';

/** Numbers a channel's children so that one position is free before `beforeId`, or else at the end. The caller announces it. */
export async function makeRoom(
  { db }: Context,
  structure: Structure,
  { id, parentId, beforeId }: { id: string; parentId: string; beforeId?: string | null },
): Promise<number> {
  const siblings = structure.childrenOf(parentId).filter((sibling) => sibling.id !== id);
  const index = beforeId ? siblings.findIndex((sibling) => sibling.id === beforeId) : siblings.length;
  if (index < 0) throw invalid({ beforeId: message('not_a_sibling') });
  const freePosition = index + 1;
  const changed = siblings.flatMap((sibling, siblingIndex) => {
    // Positions count from 1, and skip the free one.
    const position = siblingIndex < index ? siblingIndex + 1 : siblingIndex + 2;
    return position === sibling.position ? [] : { id: sibling.id, position };
  });
  for (const table of ['"Channel"', '"Page"']) {
    await db.$executeRaw`
      UPDATE ${Prisma.raw(table)} t SET position = r.position
      FROM json_to_recordset(${JSON.stringify(changed)}::json) AS r(id text, position int) WHERE t.id = r.id`;
  }
  return freePosition;
}
