// Any bytes can be read as Windows-1252, and no detector tells its neighbours apart in a few lines. What gives a wrong
// reading away is that its words are spelt as in no western language: Turkish "Açık" reads "Açýk", and a Mac's "Café" "CafŽ".

/** A long file may well hold a foreign name or a footnote's mark. */
const TOLERATED_SHARE = 0.04;
/** Enough to judge by, in a time that does not grow with the file. */
const MAX_WORDS = 20_000;
const WORD_WITH_ACCENT = /(?<![A-Za-z])[A-Za-z]{0,30}[^\0-\x7f\xa0][^\0-@[-`{-\x7f\xa0]{0,40}/g;

/** Never in western text: undefined bytes, long runs of accented letters, and symbols inside words. */
const IMPOSSIBLE = /\uFFFD|[\xc0-\xff]{4}|[\xc0-\xff][¤¦¨¬¯±µ¶¸¹¼½¾]|[a-z][‚ƒ„†‡ˆ‰‹›˜¡¢£¤¥¦§¨¬¯±³¶¸¹¼½¾¿ŽŠŒŸ][a-z]/;

/** One word takes its accented letters from one of these. */
const ALPHABETS = Object.values({
  french: 'àâæçéèêëîïôœùûüÿ',
  portuguese: 'áàâãçéêíóôõúü',
  spanish: 'áéíñóúü',
  catalan: 'àçéèíïóòúü',
  italian: 'àéèìîóòù',
  german: 'äéöüß',
  dutch: 'áéèêëíïóôöúü',
  danish: 'åæéèêóòôø',
  swedish: 'åäéöšž',
  estonian: 'äõöüšž',
  icelandic: 'áæðéíóöøúýþ',
  turkish: 'âçöü',
});

/** Tried on the word in lower case. */
const ODD_SPELLINGS = [
  // Letters where their languages do not put them.
  /[ìù]\p{L}|è(?!ix)[aiouyk]|[ae]è|oè(?![mt])|[aou]ò\p{L}|(?<![aeiouáéíóúü])ï/u,
  /ã(?![oeisz]|$|\P{L})|zã$|â$|îs$|ñ(?![aeiouáéíóú])|û(?![trlmncs]|$)|œ(?![uidest]|$)/u,
  /[aeiouy]æ|æi$|[ao]ø(?!y)|øi|[ij]ê(?![mns]|$)|ê[dkz]|\p{L}þ$|^ð/u,
  /[^aeiouyäöõü][šž](?![aeiouyäöõü])|^[\xdf-\xff]{3}|^ž[^aeiouy]|^ÿ/u,
  // Symbols that stand for letters elsewhere.
  /[¤¦¨¬¯¸ƒˆ˜]|\p{L}[‚„†‡‰¡¢£¥§±¶¹¼¾¿]|[†‡‰¢¥±¶¹³¼¾]\p{L}|£\p{L}{2}|\p{L}{3}³/u,
  /\p{L}[“”•™®©«»‹›€º÷×]\p{Ll}|\p{L}{3}º|^º\p{L}/u,
  /\p{Ll}–\p{Ll}{1,2}$|\p{L}—n$|(?<!\p{L})[b-hj-z][—–]\p{Ll}{2}|\p{L}{2}[rcgf]’(?:a|as|o|os)$/u,
];

/** Capitals where no word has them. */
const ODD_CASE = /\p{Ll}(?!(?<=^[hnt])[ÁÉÍÓÚ])[ŠŒŽŸÀ-Þ]|\p{Lu}[ŠŒŽŸÀ-Þ](?![sß])\p{Ll}|^Ž$/u;

/** Letters that stand for others, unless some word shows that the text is in the language that has them. */
const RARE_LETTERS = [
  // Icelandic, and not Turkish, Czech, Lithuanian or Romanian.
  {
    letters: /[ðþý]/,
    proof: /[áæíóú][a-z]{0,9}ð|ð[a-z]{0,9}[áíóú]|ður$|[a-zþ][ia]ð$(?<![bdsy]að)|^að$|^þ[a-z]?[áæóú]/,
  },
  // Estonian, and not Hungarian. Portuguese has only õe.
  { letters: /õ(?!e)/, proof: /ä/ },
];

function hasOneAlphabet(word: string): boolean {
  return word.split(/\P{L}|[ªºµ]/u).every((part) => {
    const accented = [...part.replace(/[a-z]/g, '')];
    return ALPHABETS.some((alphabet) => accented.every((letter) => alphabet.includes(letter)));
  });
}

/** Where a text that was read as Windows-1252 shows that it is something else, or -1. */
export function findMisreading(text: string): number {
  const impossibleAt = text.search(IMPOSSIBLE);
  if (impossibleAt !== -1) return impossibleAt;
  // Only a Mac ends its lines with CR alone.
  if (text.includes('\r') && !text.includes('\n')) return text.search(/[^\0-\x7f]/);

  const firstPlaces = new Map<string, number>();
  for (const { 0: word, index } of text.matchAll(WORD_WITH_ACCENT)) {
    if (!firstPlaces.has(word)) firstPlaces.set(word, index);
    if (firstPlaces.size === MAX_WORDS) break;
  }
  const words = [...firstPlaces.keys()];
  const isProven = (proof: RegExp): boolean =>
    words.map((word) => word.toLowerCase()).some((word) => proof.test(word) && hasOneAlphabet(word));
  const unproven = RARE_LETTERS.filter(({ proof }) => !isProven(proof));
  const rules = [...ODD_SPELLINGS, ...unproven.map(({ letters }) => letters)];
  const odd = words.filter((word) => {
    const lowerCase = word.toLowerCase();
    return ODD_CASE.test(word) || !hasOneAlphabet(lowerCase) || rules.some((rule) => rule.test(lowerCase));
  });
  return odd.length > words.length * TOLERATED_SHARE ? (firstPlaces.get(odd[0] ?? '') ?? -1) : -1;
}
