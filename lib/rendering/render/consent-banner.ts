// The same for every visitor, and hidden. The browser shows the parts that its visitor needs.
import type { Insertion } from '@/lib/base/expressions';
import { languageTag } from '@/lib/base/language';
import { isSafeAddress } from '@/lib/definitions/fields';
import { monitorModeOf } from '@/lib/features/monitor';
import { type AskedPurpose, findTerms, inLocale, privacyText, termsOf } from '@/lib/features/privacy';
import { type Item, visible } from '@/lib/model/content';
import { shareBetweenPages } from '@/lib/model/urls';
import { attributes, type Markup, markup, type PageRequest } from '@/lib/rendering/doui';
import { CONSENT_STYLES } from './consent-styles';

function purposeBox({ id, name, description, round }: AskedPurpose): Markup {
  const boxId = `lum-purpose-${id}`;
  const box = attributes({ id: boxId, name: id, value: `${id} ${round}`, 'aria-describedby': `${boxId}_about` });
  return markup`<div><input type="checkbox"${box}><label for="${boxId}">${name}</label><small id="${boxId}_about">${description}</small></div>`;
}

function banner({ catalog, structure, website }: PageRequest, item: Item): Markup {
  const { title, text, policyUrl, purposes } = termsOf(item);
  const words = (name: string): string => privacyText(catalog, name, item.locale);
  function button(action: string, views: string, className?: string): Markup {
    const own = attributes({ class: className, 'data-lum-consent': action, 'data-views': views });
    return markup`<button type="button"${own}>${words(action.toUpperCase())}</button>`;
  }
  const own = attributes({
    'aria-label': title,
    lang: languageTag(item.locale),
    'data-terms-id': item.id,
    'data-locale': item.locale,
    'data-version': item.version,
    'data-monitor-mode': monitorModeOf(structure, website),
  });
  const policy = isSafeAddress(policyUrl) && markup` <a href="${policyUrl}">${words('POLICY')}</a>`;
  const parts = [
    markup`<p class="lum-consent-title">${title}</p>`,
    markup`<p>${text}${policy}</p>`,
    markup`<p data-views="signal"><strong>${words('SIGNAL')}</strong></p>`,
    markup`<div class="lum-consent-purposes" data-views="choose change">`,
    purposes.map(purposeBox),
    markup`<small>${words('NECESSARY_ABOUT')}</small></div>`,
    markup`<div class="lum-consent-buttons">`,
    ['accept', 'refuse'].map((action) => button(action, 'ask choose change', 'lum-consent-answer')),
    button('choose', 'ask'),
    button('save', 'choose change'),
    button('close', 'change signal'),
    markup`</div>`,
    markup`<small data-views="change signal">${words('CONSENT_ID')} <code></code></small>`,
  ];
  return markup`<section class="lum-consent" tabindex="-1" data-nosnippet hidden${own}>${parts}</section>`;
}

async function readBanner(request: PageRequest): Promise<Insertion[]> {
  // The open pages of a closed website ask too.
  const view = { ...visible(request), allows: () => true };
  const item = inLocale(await findTerms(request, view), request.locale);
  if (!item) return [];
  const label = privacyText(request.catalog, 'CHOICES', request.locale);
  const opener = markup`<aside class="lum-privacy" aria-label="${label}"><button type="button" data-lum-consent="open" hidden>${label}</button></aside>`;
  return [
    CONSENT_STYLES,
    // First in the page, so that the keyboard reaches it at once.
    { key: 'portico.consent.banner', html: banner(request, item).text, position: 'BODY' },
    { key: 'portico.consent.opener', html: opener.text, position: 'BODY_END' },
  ];
}

export async function consentBanner(request: PageRequest): Promise<Insertion[]> {
  return request.isLive ? shareBetweenPages(request, ['consent'], () => readBanner(request)) : [];
}
