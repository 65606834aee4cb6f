import { DateTime } from 'luxon';
import { languageTag } from '@/lib/base/language';

const unquote = (text: string): string => text.replace(/'([^']*)'/g, (_, quoted: string) => quoted || "'");

/** The most that `Intl.NumberFormat` takes. */
const MAX_INTEGER_DIGITS = 21;
const MAX_FRACTION_DIGITS = 20;

const FACTORS: Record<string, number> = { '%': 100, '‰': 1000 };

const countZeros = (text: string): number => text.split('0').length - 1;

/** Splits a pattern such as `'$'#,##0.00' net'` around its digits. */
function splitPattern(pattern = ''): { prefix: string; digits: string; suffix: string } {
  const [, prefix = '', digits = '#', suffix = ''] =
    /^((?:'[^']*'|[^#0,.'])*)([#0,. ]*[#0])?(.*)$/s.exec(pattern) ?? [];
  return { prefix, digits, suffix };
}

/** Formats as Java's DecimalFormat does: `#,##0.00`, with a prefix, a suffix, `%` or `‰`, and a second part for negatives. */
export function formatNumber(value: number, pattern: string, locale: string): string {
  const [positivePattern, negativePattern] = pattern.match(/(?:'[^']*'|[^;])+/g) ?? [];
  const { prefix, digits, suffix } = splitPattern(positivePattern);
  const [whole = '', fraction = ''] = digits.replaceAll(' ', '').split('.');
  const sign = /[%‰]/.exec((prefix + suffix).replace(/'[^']*'/g, ''))?.[0] ?? '';
  const text = Math.abs(value * (FACTORS[sign] ?? 1)).toLocaleString(languageTag(locale), {
    minimumIntegerDigits: Math.min(MAX_INTEGER_DIGITS, Math.max(1, countZeros(whole))),
    minimumFractionDigits: Math.min(MAX_FRACTION_DIGITS, countZeros(fraction)),
    maximumFractionDigits: Math.min(MAX_FRACTION_DIGITS, fraction.length),
    useGrouping: whole.includes(',') && 'always',
    roundingMode: 'halfEven',
  });
  if (value >= 0) return unquote(prefix) + text + unquote(suffix);
  const negative = negativePattern ? splitPattern(negativePattern) : { prefix: `-${prefix}`, suffix };
  return unquote(negative.prefix) + text + unquote(negative.suffix);
}

/** Where Java's SimpleDateFormat letters differ from Luxon's. */
const LUXON_TOKENS: [RegExp, string][] = [
  [/^E{1,3}$/, 'EEE'],
  [/^E+$/, 'EEEE'],
  [/^M{5,}$/, 'MMMM'],
  [/^yy$/i, 'yy'],
  [/^y+$/i, 'yyyy'],
  [/^a+$/, 'a'],
  [/^z+$/, 'ZZZZ'],
  [/^Z+$/, 'ZZZ'],
  [/^X+$/, 'ZZ'],
  [/^D+$/, 'o'],
  [/^w+$/, 'W'],
  [/^u+$/, 'E'],
];

export function formatDate(date: DateTime, pattern: string): string {
  return pattern.replace(/'([^']*)'|([a-zA-Z])\2*/g, (token, quoted?: string) => {
    // Two apostrophes stand for one.
    if (quoted !== undefined) return quoted || "'";
    const luxonToken = LUXON_TOKENS.find(([java]) => java.test(token))?.[1] ?? token;
    return date.toFormat(luxonToken);
  });
}

/** A date's pattern without its time of day, and without the words that join the two. */
export function withoutTime(pattern: string): string {
  // A letter of another script, as in yyyy年MM月dd日, belongs to the number before it.
  const tokens = pattern.match(/'[^']*'|([a-zA-Z])\1*(?:(?![a-zA-Z])\p{L})*|./gsu) ?? [];
  const isTime = (token: string): boolean => /^[aHhKkmsSzZX]/.test(token);
  const isDate = (token: string): boolean => /^[a-zA-Z]/.test(token) && !isTime(token);
  if (!tokens.some(isTime)) return pattern;
  const before = tokens.slice(0, tokens.findIndex(isTime));
  const after = tokens.slice(tokens.findLastIndex(isTime) + 1);
  const leading = before.slice(0, before.findLastIndex(isDate) + 1);
  const trailing = after.some(isDate) ? after.slice(after.findIndex(isDate)) : [];
  return `${leading.join('')} ${trailing.join('')}`.trim();
}
