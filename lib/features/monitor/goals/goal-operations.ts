import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  invalid,
  listInput,
  listOutput,
  newId,
  shapes,
  sliceToList,
} from '@/lib/base/platform';
import { can } from '@/lib/model/access';
import { loadStructure, localeSchema } from '@/lib/model/structure';
import { forPublishers, periodInput } from '../period';
import { channelOfGoal, findGoal, type Goal, goalSchema } from './goal';
import { GOAL_TYPES, targetOf } from './goal-types';

const MAX_GOALS = 50;
const MAX_TARGETS = 20;

const GOAL_FIELDS = shapes.plain('name', 'type', 'targetId');

const targetSchema = z.object({ id: z.string(), name: z.string(), note: z.string().optional() });
const goalInput = z.strictObject(goalSchema.omit({ id: true }).shape);
const listedGoalSchema = goalSchema.extend({
  target: targetSchema.optional().describe('Absent once it is gone, and where it is closed to you'),
  canChange: z.boolean(),
});

const forManagers = { permission: 'MANAGE_CHANNEL', on: channelOfGoal, kind: 'write' } as const;

function announceGoal(context: Context, { id, name }: Goal, action: string): Promise<void> {
  return context.announce([{ entity: 'goal', entityId: id, name, action, isPublic: false }]);
}

/** With the id by which it is counted: for a library's file, that of its item. */
async function withCheckedTarget({ db, actor }: Context, goal: Goal): Promise<Goal> {
  const target = await targetOf({ db, actor, structure: await loadStructure(db) }, goal);
  if (!target) throw invalid({ targetId: message('goal_target_unknown', { type: goal.type }) });
  return { ...goal, targetId: target.id };
}

export const listGoals = defineRevised({
  name: 'goals:list',
  summary: 'List the goals of a channel and of those below it',
  ...forPublishers,
  route: { method: 'GET', path: '/monitor/goals' },
  input: z.object({ channelId: periodInput.channelId, language: localeSchema.optional(), ...listInput }),
  output: listOutput(listedGoalSchema),
  revision: GOAL_FIELDS,
  async handler({ db, actor }, { channelId, language, ...window }) {
    const structure = await loadStructure(db);
    const reader = { db, actor, structure };
    const all = await db.goal.findMany({ orderBy: [{ name: 'asc' }, { id: 'asc' }] });
    const goals = all
      .filter((goal) => structure.has(goal.channelId) && structure.selfAndAbove(goal.channelId).includes(channelId))
      .filter((goal) => can(reader, forPublishers.permission, goal.channelId));
    const list = sliceToList(goals, window);
    const items = [];
    for (const goal of list.items) {
      const canChange = can(reader, forManagers.permission, goal.channelId);
      items.push({ ...goal, target: await targetOf(reader, goal, language), canChange });
    }
    return { ...list, items };
  },
});

export const listGoalTargets = defineOperation({
  name: 'goals:targets',
  summary: 'Find the forms, files or events that a goal can name by their names, or the pages by their paths',
  ...forPublishers,
  permission: forManagers.permission,
  route: { method: 'GET', path: '/monitor/goal-targets' },
  input: z.object({
    channelId: periodInput.channelId,
    type: goalSchema.shape.type,
    q: z.string().trim().max(2000).default(''),
    language: localeSchema.optional(),
  }),
  output: z.object({ items: z.array(targetSchema) }),
  async handler({ db, actor }, { type, ...search }) {
    const targets = await GOAL_TYPES[type].findTargets({ db, actor, structure: await loadStructure(db) }, search);
    return { items: targets.slice(0, MAX_TARGETS) };
  },
});

export const createGoal = defineRevised({
  name: 'goals:create',
  summary: 'Add a goal. It also counts what was recorded before',
  ...forManagers,
  on: ({ channelId }) => channelId,
  route: { method: 'POST', path: '/monitor/goals', status: 201 },
  input: goalInput,
  output: goalSchema,
  revision: GOAL_FIELDS,
  async handler(context, input) {
    const { db } = context;
    const structure = await loadStructure(db);
    const { id: channelId, name } = structure.channel(input.channelId);
    const count = await db.goal.count({ where: { channelId } });
    if (count >= MAX_GOALS) throw conflict(message('too_many_goals', { name, max: MAX_GOALS }));
    const goal = await withCheckedTarget(context, { id: newId(), ...input });
    await announceGoal(context, goal, 'created');
    return db.goal.create({ data: goal });
  },
});

export const updateGoal = defineUpdate({
  name: 'goals:update',
  summary: 'Change a goal',
  ...forManagers,
  route: { method: 'PATCH', path: '/monitor/goals/{id}' },
  input: goalInput.omit({ channelId: true }).partial().extend({ id: idSchema }),
  output: goalSchema,
  revision: GOAL_FIELDS,
  current: ({ db }, { id }) => findGoal(db, id),
  async handler(context, patch) {
    const before = await findGoal(context.db, patch.id);
    const changed = { ...before, ...patch };
    const hasSameTarget = changed.type === before.type && changed.targetId === before.targetId;
    const goal = hasSameTarget ? changed : await withCheckedTarget(context, changed);
    await announceGoal(context, goal, 'updated');
    return context.db.goal.update({ where: { id: goal.id }, data: goal });
  },
});

export const deleteGoal = defineOperation({
  name: 'goals:delete',
  summary: 'Remove a goal. What was recorded stays',
  ...forManagers,
  route: { method: 'DELETE', path: '/monitor/goals/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    await announceGoal(context, await findGoal(context.db, id), 'deleted');
    await context.db.goal.delete({ where: { id } });
  },
});
