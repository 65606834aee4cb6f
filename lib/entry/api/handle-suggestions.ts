import { operations } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';
import { answerAsJson, runWithRequest } from './handle-request';

/** For the search box, which has a session at most. */
export function handleSuggestions(request: Request): Promise<Response> {
  return answerAsJson(async () => {
    const { output } = await runWithRequest(request, operations.suggest, { actor: await signedInUser() });
    return output;
  });
}
