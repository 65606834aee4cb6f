// The link with which a person cancels their registration.
import { chooseLanguage, type Translate, translator } from '@/lib/base/language';
import { escapeXml } from '@/lib/base/xml';
import { run } from '@/lib/entry/portal';
import { cancelByLink, type LinkedRegistration, readCancelLink } from '@/lib/features/forms';
import { seeOther } from './browser-requests';
import { failurePage } from './failure-page';
import { plainPage } from './plain-page';

/** Its address is a secret. */
const HEADERS = { 'cache-control': 'no-store', 'referrer-policy': 'no-referrer', 'x-robots-tag': 'noindex' };

const BUTTON_STYLE =
  'font:inherit;font-weight:600;padding:.7rem 1.4rem;border:1px solid;border-radius:.6rem;background:CanvasText;color:Canvas;cursor:pointer';

const paragraph = (text: string): string => `<p>${escapeXml(text)}</p>`;

function bodyOf(t: Translate, { status, position = 1 }: LinkedRegistration): string {
  if (status === 'cancelled') return paragraph(t('Your registration is cancelled.'));
  const question =
    status === 'waiting'
      ? t('You are number {0} on the waiting list. Do you want to leave it?', position)
      : t('You have a place. Do you want to give it up? This cannot be undone.');
  const button = `<button style="${BUTTON_STYLE}">${escapeXml(t('Cancel my registration'))}</button>`;
  return `${paragraph(question)}<form method="post">${button}</form>`;
}

/** It only asks, because mail scanners open links. */
export async function handleCancelPage(request: Request, token: string): Promise<Response> {
  try {
    const linked = await run(readCancelLink, { token });
    const language = linked?.locale ?? chooseLanguage(undefined, request.headers.get('accept-language'));
    const t = translator(language);
    const home = `<p style="margin-top:2rem"><a href="/" style="color:inherit">${escapeXml(linked?.websiteName ?? t('Home'))}</a></p>`;
    if (linked) return plainPage({ language, title: linked.formName, body: bodyOf(t, linked) + home }, 200, HEADERS);
    const reason = paragraph(t('The registration was deleted, or the link is not complete.'));
    return plainPage({ language, title: t('This link does not work'), body: reason + home }, 404, HEADERS);
  } catch (error) {
    return failurePage(request, error);
  }
}

/** The token is all the proof that is needed, so another site gains nothing by posting here. */
export async function handleCancel(request: Request, token: string): Promise<Response> {
  try {
    await run(cancelByLink, { token });
    return seeOther(new URL(request.url).pathname);
  } catch (error) {
    return failurePage(request, error);
  }
}
