import { z } from 'zod';
import { defineOperation } from '@/lib/base/platform';
import { readOwnFormState } from '@/lib/rendering/doui';

export const readOutcome = defineOperation({
  name: 'forms:outcome',
  summary: 'Tell how a submission ended, to the screen of the Studio that follows it',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({ token: z.string().max(64) }),
  async handler(context, { token }) {
    const state = await readOwnFormState(context, token);
    if (!state) return null;
    const { message, isError, deletedIds = [], question, values = {} } = state;
    return { message, isError, deletedIds, question: question && { ...question, values } };
  },
});
