import { z } from 'zod';
import { languageTag } from '@/lib/base/language';
import { zodMessage } from '@/lib/base/platform';
import type { Website } from './model';

/** The locale of content that belongs to no website. */
const PORTAL_LOCALE = 'en_US';

/** `pt-br` and `PT_BR` are both `pt_BR`. Undefined for what is no locale. */
export function parseLocale(text: string): string | undefined {
  if (!/^[a-z]{2,3}([_-][a-z]{4})?([_-]([a-z]{2}|\d{3}))?$/i.test(text)) return undefined;
  return Intl.getCanonicalLocales(languageTag(text))[0]?.replaceAll('-', '_');
}

export const localeSchema = z
  .string()
  .refine((text) => parseLocale(text) !== undefined, zodMessage('not_a_locale'))
  .overwrite((text) => parseLocale(text) ?? text);

export function localesOf(website: Website | undefined): [string, ...string[]] {
  const [first = PORTAL_LOCALE, ...others] = website?.locales ?? [];
  return [first, ...others];
}

/** What a website's paths in this locale begin with; nothing for its default locale. */
export function localePrefix(website: Website, locale: string): string {
  return locale === website.locales[0] ? '' : `/${languageTag(locale).toLowerCase()}`;
}
