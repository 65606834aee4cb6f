import { message } from '@/lib/base/language';
import { isId, PorticoError } from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import { checkLocale, type Collection, type Edit } from '@/lib/model/content';
import { parseLocale } from '@/lib/model/structure';
import type { Mapped } from './map-columns';
import { cellReader, type Conventions } from './read-cells';
import { readLink } from './read-link';
import type { RowProblems } from './row-problems';
import type { Table } from './table';

const MAX_KEY_LENGTH = 500;

export interface RowEdit {
  row: number;
  /** What the rows of one item share, with the target that holds it. */
  key?: { text: string; targetId: string };
  /** The row's other id, where it has both `id` and `contentId`. */
  otherName?: string;
  /** The target that gave it its link. */
  linkTargetId?: string;
  /** Its file says that it is not published. */
  staysDraft: boolean;
  edit: Edit & { locale: string; fields: Record<string, unknown> };
}

/** An id is the same in any letter case. */
export const asName = (text: string): string => (isId(text) ? text.toUpperCase() : text);

/** Turns the rows of a table into edits. A row with a problem is noted and left out. */
export function readEdits(
  table: Table,
  mapped: Mapped[],
  collection: Collection,
  options: Conventions & { locale?: string },
  problems: RowProblems,
): RowEdit[] {
  const { source } = collection;
  const readers = mapped.map(({ index, target }) => ({
    index,
    target,
    read: cellReader(table, index, target.field, options),
  }));
  const defaultLocale = checkLocale(collection, options.locale);
  const linkField = fieldWithRole(source, 'isLink');
  // In LumisXP, `id` is that of one version in one language.
  const keyIds = source.isContent ? ['contentId', 'id'] : ['id', 'contentId'];

  return table.rows.flatMap(({ number: row, cells }): RowEdit | [] => {
    const fields: Record<string, unknown> = {};
    const itemValues: Record<string, unknown> = {};
    let isValid = true;
    for (const { index, target, read } of readers.filter((reader) => cells[reader.index] !== undefined)) {
      const value = problems.attempt(row, target.id, () => read(cells[index]));
      isValid &&= value !== undefined;
      const values = target.isField ? fields : itemValues;
      const { required, defaultValue } = target.field;
      if (value !== null || !required || defaultValue === undefined) values[target.id] = value;
    }
    const texts = itemValues as Record<string, string | null | undefined>;
    const { locale: typedLocale, slug, publishStartDate, publishEndDate } = texts;
    const locale = typedLocale
      ? problems.attempt(row, 'locale', () => readLocale(collection, typedLocale))
      : defaultLocale;
    const [key, other] = keyIds.flatMap((targetId) => {
      const text = texts[targetId];
      return text ? { text: asName(text), targetId } : [];
    });
    if (key && key.text.length > MAX_KEY_LENGTH) {
      problems.add(row, key.targetId, message('too_long', { max: MAX_KEY_LENGTH }));
    }
    if (!isValid || !locale) return [];

    const link = linkField && !fields[linkField.id] ? readLink(row, itemValues, problems) : undefined;
    if (linkField && link) fields[linkField.id] = link.address;
    // An empty start date keeps the item's own: clearing it would move the item to the top at every import.
    const dates = {
      publishStartDate: publishStartDate ? new Date(publishStartDate) : undefined,
      publishEndDate: typeof publishEndDate === 'string' ? new Date(publishEndDate) : publishEndDate,
    };
    const edit = { locale, fields, slug, ...dates };
    const staysDraft = itemValues.isPublished === false;
    return { row, key, otherName: other?.text, linkTargetId: link?.column, staysDraft, edit };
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
