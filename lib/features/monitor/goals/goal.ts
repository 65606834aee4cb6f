import { z } from 'zod';
import { type Db, idSchema, notFound } from '@/lib/base/platform';
import { loadStructure, nameSchema } from '@/lib/model/structure';

export const goalSchema = z.object({
  id: idSchema,
  name: nameSchema,
  channelId: idSchema.describe('It counts in this channel and those below'),
  type: z.enum(['form', 'download', 'page', 'event']),
  targetId: z.string().min(1).max(255).describe('One of those that `GET /monitor/goal-targets` lists'),
});

export type Goal = z.infer<typeof goalSchema>;

/** One whose channel is in the trash is there too. */
export async function findGoal(db: Db, id: string): Promise<Goal> {
  const goal = await db.goal.findUnique({ where: { id } });
  const structure = await loadStructure(db);
  if (!goal || !structure.has(goal.channelId)) throw notFound('goal', id);
  return goal;
}

export async function channelOfGoal({ id }: { id: string }, db: Db): Promise<string> {
  const { channelId } = await findGoal(db, id);
  return channelId;
}
