import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { checkLocale, type Collection, type Edit } from '@/lib/model/content';
import { parseLocale } from '@/lib/model/structure';
import type { Target } from './map-columns';
import { cellReader, type Conventions } from './read-cells';
import type { RowProblems } from './row-problems';
import type { Table } from './table';

const MAX_KEY_LENGTH = 500;

export interface RowEdit {
  row: number;
  key?: string;
  edit: Edit & { locale: string };
}

/** Turns the rows of a table into edits. A row with a problem is noted and left out. */
export function readEdits(
  table: Table,
  mapped: { index: number; target: Target }[],
  collection: Collection,
  options: Conventions & { locale?: string },
  problems: RowProblems,
): RowEdit[] {
  const readers = mapped.map(({ index, target }) => ({
    index,
    target,
    read: cellReader(table, index, target.field, options),
  }));
  const defaultLocale = checkLocale(collection, options.locale);
  const firstRows = new Map<string, number>();

  return table.rows.flatMap(({ number: row, cells }) => {
    const fields: Record<string, unknown> = {};
    const itemValues: Record<string, string | null | undefined> = {};
    let isValid = true;
    for (const { index, target, read } of readers.filter((reader) => cells[reader.index] !== undefined)) {
      const value = problems.attempt(row, target.id, () => read(cells[index]));
      isValid &&= value !== undefined;
      const values = target.isField ? fields : itemValues;
      values[target.id] = value;
    }
    const { id: key, locale: typedLocale, slug, publishStartDate, publishEndDate } = itemValues;
    const locale = typedLocale
      ? problems.attempt(row, 'locale', () => readLocale(collection, typedLocale))
      : defaultLocale;
    const earlierRow = key ? firstRows.get(`${locale} ${key}`) : undefined;
    if (earlierRow) problems.add(row, 'id', `"${key}" is also the id of ${table.unit.toLowerCase()} ${earlierRow}.`);
    else if (key && key.length > MAX_KEY_LENGTH) {
      problems.add(row, 'id', `Must be at most ${MAX_KEY_LENGTH} characters.`);
    } else if (key) firstRows.set(`${locale} ${key}`, row);
    if (!isValid || !locale || earlierRow) return [];

    // An empty start date keeps the item's own: clearing it would move the item to the top at every import.
    const dates = {
      publishStartDate: publishStartDate ? new Date(publishStartDate) : undefined,
      publishEndDate: typeof publishEndDate === 'string' ? new Date(publishEndDate) : publishEndDate,
    };
    return { row, key: key ?? undefined, edit: { locale, fields, slug, ...dates } };
  });
}

/** A language alone stands for the website's locale in that language. */
function readLocale(collection: Collection, text: string): string {
  const locale = parseLocale(text);
  if (!locale) throw new PorticoError(400, message('cell_not_a_locale', { text }));
  const ofLanguage = collection.locales.filter((candidate) => candidate.startsWith(`${locale}_`));
  const isAbbreviation = ofLanguage.length === 1 && !collection.locales.includes(locale);
  return checkLocale(collection, isAbbreviation ? ofLanguage[0] : locale);
}
