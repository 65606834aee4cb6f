import { signedInUser, visitorOf } from '@/lib/features/sign-in/session';
import { rememberFormState, submitForm, type FormState } from '@/lib/rendering/doui';
import { message, translator } from '@/lib/base/language';
import { FORM_SUBMISSION, recordVisit } from '@/lib/features/monitor';
import { explainFailure, localRateLimiter, networkOf, PorticoError, visitorAddress } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { FORM_PARAMETER, returnPath, withQuery } from '@/lib/base/routing';
import { readForm, refuseOtherSites, seeOther } from './browser-requests';
import { failurePage } from './failure-page';
import { MAX_BODY_KIB } from './read-body';

/** For a guest, from one address in ten minutes. */
const MAX_ACCEPTED = 5;
const MAX_ATTEMPTS = 60;
const MAX_GUEST_BODY_KIB = 256;

const guestForms = localRateLimiter('guestForms', 600);

export interface FormTarget {
  serviceInstanceId: string;
  interfaceId: string;
  actionId: string;
}

/** Runs a process action, and sends the browser to a page that shows how it ended. */
export async function handleForm(request: Request, target: FormTarget): Promise<Response> {
  try {
    const actor = await signedInUser();
    refuseOtherSites(request, actor !== undefined);
    const { searchParams } = new URL(request.url);
    const placedId = searchParams.get('lumII') ?? undefined;
    const locale = searchParams.get('locale') ?? undefined;
    const tooMany = new PorticoError(429, message('too_many_forms'));
    const visitor = networkOf(visitorAddress(request.headers));
    if (!actor && (await guestForms.count(visitor)) > MAX_ATTEMPTS) throw tooMany;
    const values = await readForm(request, actor ? MAX_BODY_KIB : MAX_GUEST_BODY_KIB);
    const back = returnPath(searchParams.get('back')) ?? '/';
    const key = placedId ?? target.serviceInstanceId.toUpperCase();
    const redirect = async (href: string, state: Omit<FormState, 'errors'> & Partial<FormState>): Promise<Response> => {
      const token = await run(rememberFormState, state);
      return seeOther(
        `${withQuery(href, `${FORM_PARAMETER}=${token}`)}${placedId && href === back ? `#lum-${key}` : ''}`,
      );
    };

    const acceptedKey = `${visitor} ${target.serviceInstanceId.toUpperCase()}`;
    const language = searchParams.get('language') ?? undefined;
    let submitted;
    try {
      if (!actor && (await guestForms.count(acceptedKey)) > MAX_ACCEPTED) throw tooMany;
      submitted = await run(
        submitForm,
        { ...target, placedId, locale, language, values, query: searchParams.toString() },
        { actor },
      );
    } catch (error) {
      if (!actor) await guestForms.refund([acceptedKey]);
      const { statusCode, reason, fieldErrors } = explainFailure(error);
      if ([401, 403, 404].includes(statusCode) && !fieldErrors) throw error;
      const typed = Object.entries(values).filter(([name]) => !passwordNames(values).includes(name));
      const t = translator(language ?? locale ?? 'en_US');
      const errors = Object.fromEntries(Object.entries(fieldErrors ?? {}).map(([name, problem]) => [name, t(problem)]));
      return await redirect(back, {
        key,
        message: t(reason),
        isError: true,
        errors,
        values: Object.fromEntries(typed),
      });
    }
    const { href = back, ...outcome } = submitted;
    if (placedId)
      recordVisit(FORM_SUBMISSION, await visitorOf(request.headers), { 'lum_serviceinterfaceinstance.id': placedId });
    // It is saved, so from here on nothing may look like a failure.
    return href === back || href.startsWith('/admin/')
      ? await redirect(href, { key, ...outcome, isError: false }).catch(() => seeOther(href))
      : seeOther(href.toWellFormed().replace(/[^!-~]+/gu, encodeURI));
  } catch (error) {
    return failurePage(request, error);
  }
}

/** A password input names itself, so that its value is never kept. */
const passwordNames = (values: Record<string, string[]>): string[] => values.lumPasswords ?? [];
