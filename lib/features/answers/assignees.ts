// An answer can be given only to someone who may read it.
import { z } from 'zod';
import { message, translator } from '@/lib/base/language';
import {
  ADMINISTRATORS,
  type Context,
  type Db,
  defineOperation,
  idSchema,
  invalid,
  listInput,
  listOutput,
  queueMail,
  readSettings,
  sliceToList,
  type User,
  userIdOf,
} from '@/lib/base/platform';
import { answerHref, inboxHref } from '@/lib/base/routing';
import { type Form, openForm } from '@/lib/features/forms';
import { actorOfUser, can, usersAmong } from '@/lib/model/access';
import { loadStructure } from '@/lib/model/structure';

const MAX_CANDIDATES = 500;

async function mayRead(db: Db, { instance }: Form, user: User | null): Promise<boolean> {
  const actor = await actorOfUser(db, user);
  return !!actor && can({ actor, structure: await loadStructure(db) }, 'EDIT_SERVICE_INSTANCE_CONTENT', instance.id);
}

export async function openAssignee(db: Db, form: Form, id: string): Promise<User> {
  const user = await db.user.findUnique({ where: { id } });
  if (!user || !(await mayRead(db, form, user))) throw invalid({ assigneeId: message('assignee_cannot_read') });
  return user;
}

/** The mail holds a link, and nothing of the answers. */
export async function tellAssignee({ db, actor }: Context, form: Form, assignee: User, ids: string[]): Promise<void> {
  const { smtpUrl, address } = readSettings();
  const [firstId] = ids;
  if (!smtpUrl || !assignee.email || assignee.id === userIdOf(actor) || !firstId) return;
  const t = translator(form.defaultLocale);
  const { id, name } = form.instance;
  const assigner = actor.kind === 'user' ? actor.name : 'Portico';
  const subject = t(message('answers_assigned', { assigner, count: ids.length, name })).replace(/\s+/g, ' ');
  const href = ids.length > 1 ? inboxHref(id, 'assignee=me') : answerHref(id, firstId);
  await queueMail(db, { to: [assignee.email], subject, text: `${subject}\n\n${address}${href}\n` });
}

export const listAssignees = defineOperation({
  name: 'answers:assignees',
  summary: 'List the people to whom a form’s answers can be assigned',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/answers/assignees' },
  input: z.object({ id: idSchema, ...listInput }),
  output: listOutput(z.object({ id: z.string(), name: z.string(), login: z.string(), isYou: z.boolean() })),
  async handler({ db, actor }, { id, ...window }) {
    const form = await openForm(db, id);
    const structure = await loadStructure(db);
    const entries = structure.accessListsOver(id).flatMap((list) => list.entries);
    const staffEntries = entries.filter(({ allow }) => allow.some((permission) => permission !== 'VIEW'));
    const staffIds = [ADMINISTRATORS, ...staffEntries.map(({ principalId }) => principalId)];
    const people = [];
    for (const user of await usersAmong(db, staffIds, MAX_CANDIDATES)) {
      if (user.id === userIdOf(actor) || !(await mayRead(db, form, user))) continue;
      people.push({ id: user.id, name: user.name, login: user.login, isYou: false });
    }
    people.sort((a, b) => a.name.localeCompare(b.name));
    if (actor.kind === 'user') people.unshift({ id: actor.id, name: actor.name, login: actor.login, isYou: true });
    return sliceToList(people, window);
  },
});
