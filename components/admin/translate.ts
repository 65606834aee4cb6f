import type { Metadata } from 'next';
import { type Translate, translator } from '@/lib/base/language';
import { adminLanguage } from '@/lib/features/sign-in/session';

export async function translate(): Promise<Translate> {
  return translator(await adminLanguage());
}

/** A page's `generateMetadata`. */
export const titled = (title: string) => async (): Promise<Metadata> => {
  const t = await translate();
  return { title: t(title) };
};
