import type { Context } from '@/lib/base/platform';
import type { Form } from '@/lib/features/forms';

/** For the audit trail, which outlives an answer. So an entry names the form, and holds nothing that a visitor wrote. */
export function announceAnswers(
  context: Context,
  { instance }: Form,
  change: { ids: string[]; action: string; details?: object },
): Promise<void> {
  const details = { serviceInstanceId: instance.id, ...change.details };
  return context.announce(
    change.ids.map((entityId) => ({
      entity: 'answer',
      entityId,
      name: instance.name,
      action: change.action,
      isPublic: false,
      details,
    })),
  );
}
