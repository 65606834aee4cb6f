// For the audit trail, which outlives an answer. So an entry names the form, and holds nothing that a visitor wrote.
import type { Context } from '@/lib/base/platform';
import { answerChange, type Form } from '@/lib/features/forms';

/** An entry for each. */
export function announceAnswers(
  context: Context,
  form: Form,
  change: { ids: string[]; action: string; details?: object },
): Promise<void> {
  const changes = change.ids.map((id) => answerChange(form, id, change.action));
  return context.announce(changes.map((each) => ({ ...each, details: { ...each.details, ...change.details } })));
}

/** One entry for all. */
export function announceBatch(context: Context, { instance }: Form, action: string, count: number): Promise<void> {
  const { id: entityId, name } = instance;
  return context.announce([{ entity: 'answers', entityId, name, action, isPublic: false, details: { count } }]);
}
