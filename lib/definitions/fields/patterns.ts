import { DateTime } from 'luxon';
import { languageTag } from '@/lib/base/language';

const unquote = (text: string): string => text.replace(/'([^']*)'/g, (_, quoted: string) => quoted || "'");

/** The most that `Intl.NumberFormat` takes. */
const MAX_INTEGER_DIGITS = 21;
const MAX_FRACTION_DIGITS = 20;

const countZeros = (text: string): number => text.split('0').length - 1;

/** Splits a pattern such as `'$'#,##0.00' net'` around its digits. */
function splitPattern(pattern = ''): { prefix: string; digits: string; suffix: string } {
  const [, prefix = '', digits = '#', suffix = ''] =
    /^((?:'[^']*'|[^#0,.'])*)([#0,. ]*[#0])?(.*)$/s.exec(pattern) ?? [];
  return { prefix, digits, suffix };
}

/** Formats as Java's DecimalFormat does: `#,##0.00`, with a prefix, a suffix, `%`, and a second part for negatives. */
export function formatNumber(value: number, pattern: string, locale: string): string {
  const [positivePattern, negativePattern] = pattern.match(/(?:'[^']*'|[^;])+/g) ?? [];
  const { prefix, digits, suffix } = splitPattern(positivePattern);
  const [whole = '', fraction = ''] = digits.replaceAll(' ', '').split('.');
  const isPercent = (prefix + suffix).replace(/'[^']*'/g, '').includes('%');
  const text = Math.abs(isPercent ? value * 100 : value).toLocaleString(languageTag(locale), {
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
