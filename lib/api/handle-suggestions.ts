import { signedInUser } from '@/lib/auth';
import { operations } from '@/lib/portal';
import { answerAsJson, runWithRequest } from './handle-request';

/** For the search box, which has a session at most. */
export function handleSuggestions(request: Request): Promise<Response> {
  return answerAsJson(async () => runWithRequest(request, operations.suggest, await signedInUser()));
}
