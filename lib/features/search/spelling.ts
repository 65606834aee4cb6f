// "Did you mean". The index's words only supply candidates: one is offered once a result that the visitor may see has it.
import { distance } from 'fastest-levenshtein';
import type { Db } from '@/lib/base/platform';
import type { SearchOptions } from '@/lib/definitions/extensions';
import type { Hit, Repository } from './repository';
import { termsOf, type Token, tokensIn } from './text/analyse';

const MAX_WORDS = 6;
const MAX_CANDIDATES = 6;

const isSpellChecked = (word: string): boolean => /^\p{L}{3,30}$/u.test(word);

export async function addWords(db: Db, indexId: string, words: Map<string, Set<string>>): Promise<void> {
  for (const [locale, localeWords] of words) {
    await db.$executeRaw`
      INSERT INTO "SearchWord" ("indexId", locale, initial, length, word)
      SELECT ${indexId}, ${locale}, left(word, 1), length(word), word
      FROM string_to_table(${[...localeWords].filter(isSpellChecked).join(' ')}, ' ') word ON CONFLICT DO NOTHING`;
  }
}

/** The edit distance, in which two letters that changed places count as one typo. */
function countTypos(typed: string, word: string): number {
  const edits = distance(typed, word);
  const firstDifference = [...typed].findIndex((letter, index) => letter !== word[index]);
  const swapped =
    typed.slice(0, firstDifference) +
    typed.charAt(firstDifference + 1) +
    typed.charAt(firstDifference) +
    typed.slice(firstDifference + 2);
  return edits > 1 ? Math.min(edits, 1 + distance(swapped, word)) : edits;
}

/** The nearest first. They begin with one of its first two letters. */
async function candidatesFor(db: Db, indexId: string, locale: string, typed: string): Promise<[string, number][]> {
  const maxTypos = typed.length > 5 ? 2 : 1;
  const lengths = Array.from({ length: 2 * maxTypos + 1 }, (_, index) => typed.length - maxTypos + index);
  const [row] = await db.$queryRaw<{ words: string | null }[]>`
    SELECT string_agg(word, ' ') AS words FROM "SearchWord"
    WHERE "indexId" = ${indexId} AND locale = ${locale} AND initial = ANY(${[...typed].slice(0, 2)}::text[])
      AND length = ANY(${lengths}::int[])`;
  return (row?.words?.split(' ') ?? [])
    .filter((word) => distance(typed, word) <= maxTypos + 1)
    .map((word): [string, number] => [word, countTypos(typed, word)])
    .filter(([, typos]) => typos > 0 && typos <= maxTypos)
    .sort(([a, typosA], [b, typosB]) => typosA - typosB || (a < b ? -1 : 1))
    .slice(0, MAX_CANDIDATES);
}

const matchedTexts = ({ title, snippet }: Hit): string[] =>
  [title, snippet].flatMap(({ text, marks }) => marks.map((range) => text.slice(...range)));

/** The query with each word that finds nothing replaced by the nearest that finds most. Undefined if that changes nothing. */
export async function respell(
  { db, repository, options }: { db: Db; repository: Repository; options: SearchOptions },
  { text, words, hits }: { text: string; words: Token[]; hits: Hit[] },
): Promise<string | undefined> {
  const { locale, filters } = options;
  function find(word: string, limit: number): ReturnType<Repository['search']> {
    const clauses = [{ wordings: [{ terms: termsOf(word, locale), weight: 1 }], isRequired: true }];
    return repository.search({ clauses, excluded: [], exactTitle: [] }, { locale, filters, limit });
  }
  async function correct(typed: string): Promise<string | undefined> {
    if ((await find(typed, 0)).total > 0) return undefined;
    let best: { typos: number; total: number; written?: string } | undefined;
    for (const [word, typos] of await candidatesFor(db, repository.index, locale, typed)) {
      if (best && typos > best.typos) break;
      const { total, hits: found } = await find(word, 5);
      // As a visible text writes it, with its accents.
      const forms = found.flatMap(matchedTexts).map((form) => form.toLowerCase());
      const written = forms.find((form) => [...tokensIn(form, locale)][0]?.word === word) ?? forms[0];
      if (total > (best?.total ?? 0)) best = { typos, total, written };
    }
    return best?.written;
  }

  const matchedTerms = new Set(termsOf(hits.flatMap(matchedTexts).join(' '), locale));
  if (words.length > MAX_WORDS) return undefined;
  let respelt = text;
  // From the end, so that a replacement does not move the words that are still to come.
  for (const { word, term, start, end } of words.toReversed()) {
    if (!isSpellChecked(word) || matchedTerms.has(term)) continue;
    const corrected = await correct(word);
    if (corrected) respelt = respelt.slice(0, start) + corrected + respelt.slice(end);
  }
  return respelt === text ? undefined : respelt;
}
