import { createHash } from 'node:crypto';
import type { Insertion } from '@/lib/base/expressions';
import { languageTag } from '@/lib/base/language';
import { ALERT_MARK } from '@/lib/base/routing';
import { serviceText } from '@/lib/definitions/catalog';
import { ALERT_SERVICE, findShownAlerts, type ShownAlert } from '@/lib/features/alerts';
import { resolveLinks } from '@/lib/features/publishing';
import { shareBetweenPages } from '@/lib/model/urls';
import { attributes, layeredStyles, markup, type PageRequest } from '@/lib/rendering/doui';

/** Warnings and emergencies look the same under any brand. */
const CSS = `
.lum-alert { background: var(--lum-tint, #f3ede1); color: var(--lum-text, #0a2540); overflow-wrap: anywhere }
.lum-alert[data-level=warning] { background: #ffdf9e; color: #3d2700 }
.lum-alert[data-level=emergency] { background: #a4161a; color: #fff }
.lum-alert-body { display: flex; gap: 1rem; align-items: start; padding: 0 1rem }
.lum-alert p { flex: 1; margin: .75rem 0 }
.lum-alert a { color: inherit; text-decoration: underline }
.lum-alert :focus-visible { outline: 2px solid }
.lum-alert-dismiss { width: 2.75rem; height: 2.75rem; border: 0; background: none; color: inherit; font-size: 1.5rem; cursor: pointer }
@media (scripting: none) { .lum-alert-dismiss { display: none } }
`;

const BASE_STYLES = layeredStyles('alerts', CSS);

const LEVEL_NAMES = {
  information: 'STR_ALERT_INFORMATION',
  warning: 'STR_ALERT_WARNING',
  emergency: 'STR_ALERT_EMERGENCY',
};

/** An alert that says something else, or has become more serious, is a new one to those who dismissed it. */
function dismissalKey({ id, level, text, link }: ShownAlert): string {
  return createHash('sha256')
    .update(JSON.stringify([id, level, text, link]))
    .digest('hex')
    .slice(0, 12);
}

function alertHtml({ catalog, locale }: PageRequest, alert: ShownAlert, href: string): string {
  const word = (key: string): string => serviceText(catalog, ALERT_SERVICE, key, locale);
  const lang = alert.locale === locale ? undefined : languageTag(alert.locale);
  const box = attributes({
    'data-level': alert.level,
    role: alert.level === 'emergency' ? 'alert' : 'status',
    [ALERT_MARK]: alert.isDismissible ? dismissalKey(alert) : undefined,
  });
  const level = markup`<strong class="lum-alert-level">${word(LEVEL_NAMES[alert.level])}</strong>`;
  const text = markup`<span${attributes({ lang })}>${alert.text}</span>`;
  const linkAttributes = attributes({ href, lang: alert.linkText ? lang : undefined });
  const link = href && markup` <a${linkAttributes}>${alert.linkText || word('STR_ALERT_READ_MORE')}</a>`;
  const dismiss =
    alert.isDismissible &&
    markup`<button type="button" class="lum-alert-dismiss" aria-label="${word('STR_ALERT_DISMISS')}">×</button>`;
  const body = markup`<div class="lum-alert-body"><p>${level} ${text}${link}</p>${dismiss}</div>`;
  return markup`<div class="lum-alert"${box}>${body}</div>`.text;
}

async function barsOf(request: PageRequest, alerts: ShownAlert[]): Promise<Insertion[]> {
  const addresses = alerts.map(({ link }) => link);
  const { resolveAddress } = await resolveLinks(request, { texts: [], addresses }, request.locale);
  const bars = alerts.map((alert): Insertion => ({
    key: `portico.alert.${alert.id}`,
    html: alertHtml(request, alert, resolveAddress(alert.link)),
    position: 'BODY',
  }));
  return [BASE_STYLES, ...bars];
}

export async function alertInsertions(request: PageRequest): Promise<Insertion[]> {
  const alerts = await findShownAlerts(request);
  return alerts.length > 0 ? shareBetweenPages(request, ['alertBars', alerts], () => barsOf(request, alerts)) : [];
}
