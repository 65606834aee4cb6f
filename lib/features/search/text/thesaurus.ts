import { termsOf } from './analyse';

/** Words that stand for each other or, with replacements, for those alone. */
export interface SynonymRule {
  words: string[];
  replacements: string[];
}

/** By the terms of a word or phrase, joined by spaces. */
export type Thesaurus = Map<string, { others: string[][]; isReplaced: boolean }>;

export function thesaurusOf(rules: SynonymRule[], locale: string): Thesaurus {
  const targets = new Map<string, Set<string>>();
  const keysOf = (words: string[]): string[] => words.map((word) => termsOf(word, locale).join(' ')).filter(Boolean);
  for (const { words, replacements } of rules) {
    const meant = keysOf(replacements.length > 0 ? replacements : words);
    for (const key of keysOf(words)) targets.set(key, new Set([...(targets.get(key) ?? []), ...meant]));
  }
  return new Map(
    [...targets].map(([key, meant]) => {
      const others = [...meant].filter((other) => other !== key).map((other) => other.split(' '));
      return [key, { others, isReplaced: !meant.has(key) }];
    }),
  );
}
