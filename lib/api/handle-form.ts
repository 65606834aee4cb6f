import { signedInUser } from '@/lib/auth';
import { loadCatalog, localize } from '@/lib/definitions';
import { rememberFormState, submitForm, type FormState } from '@/lib/doui';
import { explainFailure, groupBy, PorticoError, readSettings } from '@/lib/platform';
import { run } from '@/lib/portal';
import { FORM_PARAMETER, withQuery } from '@/lib/routing';
import { countOne, visitorAddress } from './rate-limit';
import { MAX_BODY_KIB, readBody } from './read-body';

/** For a guest, from one address in ten minutes. */
const MAX_ACCEPTED = 5;
const MAX_ATTEMPTS = 60;
const MAX_GUEST_BODY_KIB = 256;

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
    const [placedId, locale] = [searchParams.get('lumII') ?? undefined, searchParams.get('locale') ?? undefined];
    const tooMany = new PorticoError(429, localize('STR_TOO_MANY', locale ?? 'en_US', (await loadCatalog()).strings));
    const visitor = visitorAddress(request);
    if (!actor && countOne(visitor).count > MAX_ATTEMPTS) throw tooMany;
    const values = await readForm(request, actor ? MAX_BODY_KIB : MAX_GUEST_BODY_KIB);
    const back = /^\/(?![/\\])[!-~]*$/.exec(searchParams.get('back') ?? '')?.[0] ?? '/';
    const key = placedId ?? target.serviceInstanceId.toUpperCase();
    const redirect = async (href: string, state: Omit<FormState, 'errors'> & Partial<FormState>): Promise<Response> => {
      const token = await run(rememberFormState, state);
      return seeOther(
        `${withQuery(href, `${FORM_PARAMETER}=${token}`)}${placedId && href === back ? `#lum-${key}` : ''}`,
      );
    };

    const accepted = actor ? { count: 0 } : countOne(`${visitor} ${target.serviceInstanceId.toUpperCase()}`);
    try {
      if (accepted.count > MAX_ACCEPTED) throw tooMany;
      const { message, href = back } = await run(
        submitForm,
        { ...target, placedId, locale, values, query: searchParams.toString() },
        { actor },
      );
      return href === back || href.startsWith('/admin/')
        ? await redirect(href, { key, message, isError: false })
        : seeOther(encodeURI(decodeURI(href)));
    } catch (error) {
      accepted.count--;
      const { statusCode, message, fields } = explainFailure(error);
      if ([401, 403, 404].includes(statusCode)) throw error;
      const typed = Object.entries(values).filter(([name]) => !passwordNames(values).includes(name));
      return await redirect(back, { key, message, isError: true, errors: fields, values: Object.fromEntries(typed) });
    }
  } catch (error) {
    const { statusCode, message } = explainFailure(error);
    return new Response(`${message}\n`, {
      status: statusCode,
      headers: statusCode === 429 ? { 'retry-after': '600' } : {},
    });
  }
}

const seeOther = (location: string): Response => new Response(null, { status: 303, headers: { location } });

/** A password input names itself, so that its value is never kept. */
const passwordNames = (values: Record<string, string[]>): string[] => values.lumPasswords ?? [];

/** A cached page can hold no token, so the browser's own word on where a request comes from is the protection. */
function refuseOtherSites({ headers }: Request, hasSession: boolean): void {
  const [site, origin] = [headers.get('sec-fetch-site'), headers.get('origin')];
  const isOwn = (url: string): boolean =>
    URL.canParse(url) && (new URL(url).host === headers.get('host')?.toLowerCase() || url === readSettings().baseUrl);
  const isAllowed = site ? site === 'same-origin' : origin ? isOwn(origin) : !hasSession;
  if (!isAllowed) throw new PorticoError(403, 'This form can be sent only from its own website.');
}

async function readForm(request: Request, limitKib: number): Promise<Record<string, string[]>> {
  const body = new Response(await readBody(request, limitKib), {
    headers: { 'content-type': request.headers.get('content-type') ?? '' },
  });
  const form = await body.formData().catch(() => {
    throw new PorticoError(400, 'The body is not a form.');
  });
  const texts = [...form].flatMap(([name, value]) => (typeof value === 'string' ? { name, value } : []));
  const storable = (text: string): string => text.replaceAll('\0', '').toWellFormed();
  return Object.fromEntries(
    [...groupBy(texts, ({ name }) => storable(name))].map(([name, entries]) => [
      name,
      entries.map(({ value }) => storable(value)),
    ]),
  );
}
