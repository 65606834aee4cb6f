import type { Metadata } from 'next';
import { adminLanguage } from '@/lib/auth';
import { translator, type Translate } from '@/lib/language';

export async function translate(): Promise<Translate> {
  return translator(await adminLanguage());
}

/** A page's `generateMetadata`. */
export const titled = (title: string) => async (): Promise<Metadata> => ({ title: (await translate())(title) });
