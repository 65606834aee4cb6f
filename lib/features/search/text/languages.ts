import snowball from 'snowball-stemmers';
import stopword from 'stopword';
import { fold } from './fold';

type Ending = [RegExp, string];

const { cat, ces, dan, deu, eng, eus, fin, fra, gle, hun, hye, ita, nld, nob, por, ron, rus, slv, spa, swe, tur, ara } =
  stopword;

/** Words are folded first, so that accents never matter. These give back the ones that a stemmer's endings need. */
const PORTUGUESE: Ending[] = [
  [/(?<=..)c(ao|oes)$/, 'ção'],
  [/(?<=.)(ao|aos|oes|aes)$/, 'ão'],
  [/(?<=..)ave(l|is)$/, 'ável'],
  [/(?<=..)ive(l|is)$/, 'ível'],
  [/(?<=..)([aeo])is$/, '$1l'],
  [/(?<=..)ns$/, 'm'],
  [/(?<=..)encias?$/, 'ência'],
  [/(?<=..)ancias?$/, 'ância'],
];
const SPANISH: Ending[] = [[/(?<=.)ion(es)?$/, 'ión']];
const FRENCH: Ending[] = [
  [/(?<=...)ee(s?)$/, 'ée$1'],
  [/(?<=...)ite(s?)$/, 'ité$1'],
  [/(?<=...)iere(s?)$/, 'ière$1'],
];

// prettier-ignore
const LANGUAGES: Record<string, [stemmer: string, stopWords?: string[], endings?: Ending[]]> = {
  ar: ['arabic', ara], ca: ['catalan', cat], cs: ['czech', ces], da: ['danish', dan], de: ['german', deu],
  en: ['english', eng], es: ['spanish', spa, SPANISH], eu: ['basque', eus], fi: ['finnish', fin],
  fr: ['french', fra, FRENCH], ga: ['irish', gle], hu: ['hungarian', hun], hy: ['armenian', hye], it: ['italian', ita],
  nb: ['norwegian', nob], nl: ['dutch', nld], no: ['norwegian', nob], pt: ['portuguese', por, PORTUGUESE],
  ro: ['romanian', ron], ru: ['russian', rus], sl: ['slovene', slv], sv: ['swedish', swe], ta: ['tamil'],
  tr: ['turkish', tur],
};

export interface Language {
  /** Both take a folded word. */
  stem(word: string): string;
  isStopWord(word: string): boolean;
}

const MAX_CACHED_STEMS = 100_000;

const languageCache = new Map<string, Language>();

export function languageOf(locale: string): Language {
  const [code = ''] = locale.split('_');
  const key = code in LANGUAGES ? code : '';
  const language = languageCache.get(key) ?? createLanguage(...(LANGUAGES[key] ?? ['']));
  languageCache.set(key, language);
  return language;
}

function createLanguage(name: string, stopWords: string[] = [], endings: Ending[] = []): Language {
  const stemmer = name && snowball.newStemmer(name);
  const stems = new Map<string, string>();
  const foldedStopWords = new Set(stopWords.map(fold));
  return {
    isStopWord: (word) => foldedStopWords.has(word),
    stem(word) {
      if (!stemmer) return word;
      if (stems.size > MAX_CACHED_STEMS) stems.clear();
      let stem = stems.get(word);
      if (stem === undefined) {
        const ending = endings.find(([pattern]) => pattern.test(word));
        const accented = ending ? word.replace(...ending) : word;
        stem = fold(stemmer.stem(accented)) || word;
        stems.set(word, stem);
      }
      return stem;
    },
  };
}
