import { z } from 'zod';
import { defineOperation, idSchema } from '@/lib/base/platform';
import { type Availability, availabilityOf } from '@/lib/features/forms';
import { countAnswers, type Counts } from './describe-inbox';
import { allForms } from './retention';

interface Summary {
  id: string;
  counts: Counts;
  availability: Availability;
  capacity?: number;
}

export const summarizeForms = defineOperation({
  name: 'answers:summaries',
  summary: 'Count the answers of each form whose answers you may read, or of one, and tell whether it is open',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({ id: idSchema.optional() }),
  async handler(context, input): Promise<{ items: Summary[] }> {
    const { db } = context;
    const policy = await context.policy();
    const items = [];
    for (const form of await allForms(db)) {
      const { id } = form.instance;
      if (id !== (input.id ?? id) || !policy.can('EDIT_SERVICE_INSTANCE_CONTENT', id)) continue;
      const counts = await countAnswers(db, form);
      items.push({ id, counts, availability: await availabilityOf(db, form), capacity: form.registration?.capacity });
    }
    return { items };
  },
});
