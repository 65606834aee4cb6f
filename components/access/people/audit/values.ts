import { modeNames } from '@/components/monitor/mode-names';
import { conditionNames, effectNames } from '@/components/monitor/rule-names';
import { formatSize, labelOfKey, languageTag, localeName, message, type Translate } from '@/lib/base/language';
import { asRecord, asText, type AuditEntry, isRecord, nameOf, type Reader } from './wording';

const ID = /^[0-9A-F]{32}$/;
const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;
const LOCALE = /^[a-z]{2,3}_[A-Z]{2}$/;

/** The keys of these are names that someone chose, and no words to translate. */
const MAPS = ['properties', 'policies', 'translations'];

function propertyName(t: Translate, name: string): string {
  const names: Record<string, string> = {
    'answers.keepDays': t('Days to keep an answer'),
    'monitor.allowedOrigins': t('Other sites that may send events'),
    'monitor.mode': t('Count visitors'),
    cachePages: t('Page cache'),
    'default.doui_filters': t('Filters'),
    'default.doui_maxRows': t('Rows'),
    'default.doui_orderBy': t('Order'),
    'lumis.portal.page.cache.queueId': t('Policy'),
    'lumis.portal.url.IURLResolver.pattern': t('URL pattern'),
    'portico.previewUrl': t('Preview address'),
    seoNoIndex: t('Hidden from search engines'),
  };
  return Object.hasOwn(names, name) ? (names[name] ?? name) : name;
}

export function describeKey({ t, language }: Reader, key: string, parentKey = ''): string {
  if (!MAPS.includes(parentKey)) return t(labelOfKey(key));
  if (parentKey === 'properties') return propertyName(t, key);
  return LOCALE.test(key) ? localeName(key, language) : key;
}

function describeText(reader: Reader, entry: AuditEntry, key: string, text: string): string {
  const { t, language, timeZone } = reader;
  if (ID.test(text)) return nameOf(reader, entry, text);
  if (key.endsWith('Id') && Object.hasOwn(entry.names, text)) return nameOf(reader, entry, text);
  if (key.startsWith('locale') && LOCALE.test(text)) return localeName(text, language);
  if (INSTANT.test(text) && !Number.isNaN(Date.parse(text))) {
    return new Date(text).toLocaleString(languageTag(language), { dateStyle: 'medium', timeStyle: 'short', timeZone });
  }
  if (key === 'state' && entry.entity === 'answer') return t(message('answer_state', { state: text }));
  if (key === 'monitor.mode') return modeNames(t)[text] ?? text;
  if (key !== 'source' && key !== 'method') return text;
  if (text === 'local' || text === 'password') return t('With a password');
  if (text === 'oidc') return 'OpenID Connect';
  // Any other method is the name of a handshake.
  return key === 'source' || text === 'ldap' ? t('Through the directory') : text;
}

/** Any stored value in words. Empty for one that says nothing. */
export function describeValue(reader: Reader, entry: AuditEntry, key: string, value: unknown): string {
  const { t, language } = reader;
  if (typeof value === 'string') return describeText(reader, entry, key, value);
  if (typeof value === 'boolean') return value ? t('Yes') : t('No');
  if (typeof value === 'number') return key === 'size' ? formatSize(value, language) : String(value);
  if (Array.isArray(value)) {
    return value.map((each) => describeValue(reader, entry, key, each)).join(value.some(isRecord) ? '; ' : ', ');
  }
  if (entry.entity === 'monitorSettings' && key === 'rules' && isRecord(value)) {
    return [
      effectNames(t)[asText(value.effect)],
      conditionNames(t)[asText(value.by)],
      t('“{0}”', asText(value.pattern)),
    ].join(' ');
  }
  const parts = Object.entries(asRecord(value)).flatMap(([innerKey, inner]) => {
    const text = describeValue(reader, entry, innerKey, inner);
    return text ? `${describeKey(reader, innerKey, key)}: ${text}` : [];
  });
  return parts.join(', ');
}
