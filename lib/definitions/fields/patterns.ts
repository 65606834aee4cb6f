import { DateTime } from 'luxon';
import { languageTag } from '@/lib/base/language';

const unquote = (text: string): string => text.replace(/'([^']*)'/g, (_, quoted: string) => quoted || "'");

/** Formats as Java's DecimalFormat does: `#,##0.00`, with a prefix, a suffix, `%`, and a second part for negatives. */
export function formatNumber(value: number, pattern: string, locale: string): string {
  const parts = pattern.match(/(?:'[^']*'|[^;])+/g) ?? [''];
  const split = (part = ''): string[] => /^((?:'[^']*'|[^#0,.'])*)([#0,. ]*[#0])?(.*)$/s.exec(part)?.slice(1) ?? [];
  const [prefix = '', digits = '#', suffix = ''] = split(parts[0]);
  const [whole = '', fraction = ''] = digits.replaceAll(' ', '').split('.');
  const zeros = (text: string): number => text.split('0').length - 1;
  const isPercent = (prefix + suffix).replace(/'[^']*'/g, '').includes('%');
  const text = Math.abs(isPercent ? value * 100 : value).toLocaleString(languageTag(locale), {
    minimumIntegerDigits: Math.min(21, Math.max(1, zeros(whole))),
    minimumFractionDigits: Math.min(20, zeros(fraction)),
    maximumFractionDigits: Math.min(20, fraction.length),
    useGrouping: whole.includes(',') && 'always',
    roundingMode: 'halfEven',
  });
  if (value >= 0) return unquote(prefix) + text + unquote(suffix);
  const [before = '', , after = ''] = parts[1] ? split(parts[1]) : [`-${prefix}`, '', suffix];
  return unquote(before) + text + unquote(after);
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
  return pattern.replace(/'([^']*)'|([a-zA-Z])\2*/g, (token, quoted?: string) =>
    quoted === undefined ? date.toFormat(LUXON_TOKENS.find(([java]) => java.test(token))?.[1] ?? token) : quoted || "'",
  );
}
