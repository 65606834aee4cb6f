import { checkLocale, type Collection, type Edit } from '@/lib/model/content';
import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { parseLocale } from '@/lib/model/structure';
import type { Target } from './map-columns';
import { cellReader, type Conventions } from './read-cells';
import type { RowProblems } from './row-problems';
import type { Table } from './table';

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
    const own: Record<string, string | null | undefined> = {};
    let isWhole = true;
    for (const { index, target, read } of readers.filter((reader) => cells[reader.index] !== undefined)) {
      const value = problems.attempt(row, target.id, () => read(cells[index]));
      isWhole &&= value !== undefined;
      (target.isField ? fields : own)[target.id] = value;
    }
    const { id: key, locale: typedLocale, slug, publishStartDate, publishEndDate } = own;
    const locale = typedLocale
      ? problems.attempt(row, 'locale', () => readLocale(collection, typedLocale))
      : defaultLocale;
    const earlier = key ? firstRows.get(`${locale} ${key}`) : undefined;
    if (earlier) problems.add(row, 'id', `"${key}" is also the id of ${table.unit.toLowerCase()} ${earlier}.`);
    else if (key && key.length > 500) problems.add(row, 'id', 'Must be at most 500 characters.');
    else if (key) firstRows.set(`${locale} ${key}`, row);
    if (!isWhole || !locale || earlier) return [];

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
  const ofLanguage = collection.locales.filter((known) => known.startsWith(`${locale}_`));
  return checkLocale(
    collection,
    ofLanguage.length === 1 && !collection.locales.includes(locale) ? ofLanguage[0] : locale,
  );
}
