import type { Words } from '@/lib/definitions/blueprints';

/** An empty text takes its language out, so that another's shows. */
export function withText(words: Words | undefined, locale: string, text: string): Words {
  const entries = Object.entries({ ...words, [locale]: text });
  return Object.fromEntries(entries.filter(([, each]) => each !== ''));
}

export const unlessEmpty = (words: Words): Words | undefined => (Object.keys(words).length > 0 ? words : undefined);
