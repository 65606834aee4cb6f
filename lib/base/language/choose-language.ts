import { ENGLISH, findLanguage } from './language-files';

export const LANGUAGE_COOKIE = 'portico.language';

/** The one that was chosen, or else the first of the browser's that the admin speaks. */
export function chooseLanguage(chosen: string | undefined, accepted: string | null): string {
  const wanted = `${chosen ?? ''},${accepted ?? ''}`.split(',').map((tag) => tag.replace(/;.*/, '').trim());
  return wanted.map(findLanguage).find(Boolean) ?? ENGLISH;
}
