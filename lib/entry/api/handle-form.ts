import { translator } from '@/lib/base/language';
import { explainFailure, type PorticoError, type Review } from '@/lib/base/platform';
import { ACCEPTANCE_PARAMETER, FORM_PARAMETER, MOVE_PARAMETER, returnPath, withQuery } from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { FORM_SUBMISSION, recordVisit } from '@/lib/features/monitor';
import { signedInUser, visitorOf } from '@/lib/features/sign-in/session';
import { countAttempt, countRefusal, separateSender } from '@/lib/features/spam';
import { type FormState, rememberFormState, submitForm } from '@/lib/rendering/doui';
import { refuseOtherSites, seeOther } from './browser-requests';
import { failurePage } from './failure-page';
import { idempotencyOfForm } from './idempotency-keys';
import { MAX_BODY_KIB } from './read-body';
import { readPost } from './read-post';

const MAX_GUEST_BODY_KIB = 256;

export interface FormTarget {
  serviceInstanceId: string;
  interfaceId: string;
  actionId: string;
}

/** A password input lists its name in `lumPasswords`, so that its value is never stored. */
function withoutPasswords(values: Record<string, string[]>): Record<string, string[]> {
  const passwordNames = values.lumPasswords ?? [];
  return Object.fromEntries(Object.entries(values).filter(([name]) => !passwordNames.includes(name)));
}

/** What the form shows after a refusal: the errors in the visitor's language, and the values as they were typed. */
function refusedState(
  { reason, fieldErrors }: PorticoError,
  values: Record<string, string[]>,
  language: string,
): Pick<FormState, 'message' | 'isError' | 'errors' | 'values'> {
  const t = translator(language);
  const errors = Object.entries(fieldErrors ?? {}).map(([name, problem]) => [name, t(problem)] as const);
  return { message: t(reason), isError: true, errors: Object.fromEntries(errors), values: withoutPasswords(values) };
}

/** Runs a process action, and sends the browser to a page that shows how it ended. */
export async function handleForm(request: Request, target: FormTarget): Promise<Response> {
  try {
    const actor = await signedInUser();
    refuseOtherSites(request, actor !== undefined);
    const { pathname, search, searchParams } = new URL(request.url);
    const placedId = searchParams.get('lumII') ?? undefined;
    const locale = searchParams.get('locale') ?? undefined;
    if (!actor) await countAttempt(request.headers, target);
    const limitKib = actor ? MAX_BODY_KIB : MAX_GUEST_BODY_KIB;
    const address = { ...target, placedId, query: searchParams.toString() };
    const { values: posted, fileHashes } = await readPost(request, limitKib, address, actor);
    const { [ACCEPTANCE_PARAMETER]: accepted, ...guarded } = posted;
    const { sender, values } = separateSender(request.headers, guarded);
    const acceptance = accepted?.join() ?? searchParams.get(ACCEPTANCE_PARAMETER) ?? undefined;
    const back = returnPath(searchParams.get('back')) ?? '/';
    const key = placedId ?? target.serviceInstanceId.toUpperCase();
    const redirectWithState = async (
      href: string,
      state: Omit<FormState, 'errors'> & Partial<FormState>,
    ): Promise<Response> => {
      const token = await run(rememberFormState, state, { actor });
      const anchor = placedId && href === back ? `#lum-${key}` : '';
      return seeOther(withQuery(href, `${FORM_PARAMETER}=${token}`) + anchor);
    };

    if (MOVE_PARAMETER in values) {
      if (!actor) await countRefusal(sender, values);
      return await redirectWithState(back, { key, message: '', isError: false, values: withoutPasswords(values) });
    }

    const language = searchParams.get('language') ?? undefined;
    const idempotency = idempotencyOfForm(request, values, fileHashes, actor);
    let isRepeat = false;
    if (idempotency) {
      idempotency.onReplay = () => {
        isRepeat = true;
      };
    }
    let submitted;
    try {
      const input = { ...address, locale, language, values, sender: actor ? undefined : sender };
      submitted = await run(submitForm, input, { actor, idempotency, acceptance });
    } catch (error) {
      const failure = explainFailure(error);
      const isFormUnavailable = [401, 403, 404].includes(failure.statusCode) && !failure.fieldErrors;
      if (isFormUnavailable) throw error;
      if (!actor) await countRefusal(sender, values);
      const review = failure.details?.review as Review | undefined;
      const question = review && { review, action: pathname + search };
      const refused = refusedState(failure, values, language ?? locale ?? 'en_US');
      return await redirectWithState(back, { key, ...refused, question });
    }

    const { href = back, isSetAside, ...outcome } = submitted;
    if (placedId && !isRepeat && !isSetAside) {
      recordVisit(FORM_SUBMISSION, await visitorOf(request.headers), {
        'lum_serviceinterfaceinstance.id': placedId,
        'lum_serviceinstance.id': target.serviceInstanceId.toUpperCase(),
      });
    }
    // It is saved, so from here on nothing may look like a failure.
    const showsOutcome = href === back || href.startsWith('/admin/');
    if (showsOutcome) {
      return await redirectWithState(href, { key, ...outcome, isError: false }).catch(() => seeOther(href));
    }
    return seeOther(href.toWellFormed().replace(/[^!-~]+/gu, encodeURI));
  } catch (error) {
    return failurePage(request, error);
  }
}
