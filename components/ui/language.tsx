'use client';

import { createContext, use, useSyncExternalStore, type ReactNode } from 'react';
import { languageTag, translator, type Translate } from '@/lib/language';

const Language = createContext('en_US');

export function LanguageProvider({ language, children }: { language: string; children: ReactNode }): ReactNode {
  return <Language value={language}>{children}</Language>;
}

export const useLanguage = (): string => use(Language);

export const useTranslate = (): Translate => translator(use(Language));

const never = () => (): void => undefined;

/** Undefined on the server, and while its HTML is being taken over. */
export function useTimeZone(): string | undefined {
  return useSyncExternalStore(
    never,
    () => Intl.DateTimeFormat().resolvedOptions().timeZone,
    () => undefined,
  );
}

/** In the reader's own time zone. */
export function LocalTime({ iso }: { iso: string }): ReactNode {
  const [language, timeZone] = [useLanguage(), useTimeZone()];
  const text = timeZone
    ? new Date(iso).toLocaleString(languageTag(language), { dateStyle: 'medium', timeStyle: 'short', timeZone })
    : `${iso.slice(0, 16).replace('T', ' ')} UTC`;
  return <time dateTime={iso}>{text}</time>;
}
