// An answer as the plain text of a mail.
import type { Db } from '@/lib/base/platform';
import { asText, type Fields, formatValue, type Leaf, leavesOf, textOfValue } from '@/lib/definitions/fields';
import type { Form } from './open-form';

const FIXED_FORMATS = ['boolean', 'date', 'time', 'dateTime'];

function leavesIn({ source }: Form, fields: Fields): Leaf[] {
  const asked = source.allFields.filter(({ origin, roles }) => origin === 'stored' && !roles.includes('isPrimaryKey'));
  return leavesOf(asked, fields).filter(({ value }) => value !== '');
}

/** Undefined where the visitor chose the words. That includes a number, which can be one to call. */
function fixedTextOf(form: Form, { field, value }: Leaf, locale: string): string | undefined {
  const localize = (key: string): string => form.localize(key, locale);
  const option = field.options.find((each) => each.value === asText(value));
  if (option) return localize(option.text);
  if (!FIXED_FORMATS.includes(field.type.comparesAs) || field.extension) return undefined;
  return formatValue(field, value, { locale, timeZone: form.timeZone, localize });
}

/** A paragraph for each question. Its answer is indented, so that none can pass for a line of the portal's. */
function paragraphsOf(
  form: Form,
  leaves: Leaf[],
  locale: string,
  textOf: (leaf: Leaf) => string | undefined,
): string[] {
  const paragraphs = new Map<string, string>();
  for (const leaf of leaves) {
    const text = textOf(leaf);
    if (!text) continue;
    const id = leaf.path.split('.')[0] ?? '';
    const name = form.source.allFields.find((field) => field.id === id)?.name ?? id;
    const start = paragraphs.get(id) ?? form.localize(name, locale);
    paragraphs.set(id, `${start}\n${text.replace(/^/gm, '  ')}`);
  }
  return [...paragraphs.values()];
}

/** Only choices, dates and ticks: nothing that could carry a message to a stranger. */
export function choiceParagraphs(form: Form, fields: Fields, locale: string): string[] {
  return paragraphsOf(form, leavesIn(form, fields), locale, (leaf) => fixedTextOf(form, leaf, locale));
}

const fileIdsIn = ({ field, value }: Leaf): string[] =>
  field.type.references(value, field).flatMap(({ kind, id, isMention }) => (kind === 'file' && !isMention ? id : []));

/** All of it, for staff. An upload is only named. */
export async function allParagraphs(db: Db, form: Form, fields: Fields, locale: string): Promise<string[]> {
  const leaves = leavesIn(form, fields);
  const files = await db.storedFile.findMany({ where: { id: { in: leaves.flatMap(fileIdsIn) } } });
  function textOf(leaf: Leaf): string {
    const names = files.filter(({ id }) => fileIdsIn(leaf).includes(id)).map(({ name }) => name);
    return names.join('\n') || (fixedTextOf(form, leaf, locale) ?? textOfValue(leaf.field, leaf.value));
  }
  return paragraphsOf(form, leaves, locale, textOf);
}
