// What the admin's editor calls while someone types. It answers as the API does, but to a session.
import { run } from '@/lib/entry/portal';
import { publishingOperations } from '@/lib/features/publishing';
import { signedInUser } from '@/lib/features/sign-in/session';
import { autosave } from '@/lib/rendering/doui';
import { readForm, refuseOtherSites } from './browser-requests';
import { answerAsJson } from './handle-request';
import { MAX_BODY_KIB } from './read-body';

export interface FormAddress {
  serviceInstanceId: string;
  interfaceId: string;
}

export function handleAutosave(request: Request, address: FormAddress): Promise<Response> {
  return answerAsJson(async () => {
    refuseOtherSites(request, true);
    const query = new URL(request.url).searchParams;
    const actor = await signedInUser();
    const intent = query.get('intent') as 'keep';
    const values = actor && ['keep', 'recover'].includes(intent) ? await readForm(request, MAX_BODY_KIB) : {};
    const locale = query.get('locale') ?? undefined;
    return run(autosave, { ...address, intent, values, locale, query: query.toString() }, { actor });
  });
}

export function handleLinkSearch(request: Request, id: string): Promise<Response> {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  return answerAsJson(async () => {
    const actor = await signedInUser();
    return run(publishingOperations.searchLinks, { ...query, id }, { actor });
  });
}
