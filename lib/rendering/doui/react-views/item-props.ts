// The values of rows in the props that React views get.
import { type FieldDefinition, fieldValue, htmlToText, isShownAsHtml } from '@/lib/definitions/fields';
import type { FileValue, Item } from '@/lib/definitions/views';
import type { FileInfo } from '@/lib/model/media';
import type { Row } from '../views';

const EMPTY_ROW: Row = { id: '', values: {} };

function fileValue(file: FileInfo): FileValue {
  const { name, url, src, srcset, width, height, title, alt, caption, focalPoint, type, size, summary } = file;
  return { name, href: url, src, srcSet: srcset, width, height, title, alt, caption, focalPoint, type, size, summary };
}

function viewValues(fields: FieldDefinition[], row: Row): Record<string, unknown> {
  const values = fields.map((field): [string, unknown] => [
    field.id,
    field.type.viewValue(fieldValue(row.data ?? {}, field.id), field, {
      shown: row.values[field.id] ?? '',
      href: row.links?.[field.id],
      files: row.files?.[field.id]?.map(fileValue),
      items: row.items?.[field.id],
      parts: (row.parts?.[field.id] ?? []).map((part) => viewValues(field.members, part)),
      emptyPart: () => viewValues(field.members, EMPTY_ROW),
    }),
  ]);
  return Object.fromEntries(values);
}

/** A row without data, as a menu's is, has only texts. */
export function valuesOf(fields: FieldDefinition[], row: Row): Pick<Item, 'fields' | 'texts'> {
  if (!row.data) return { fields: row.values, texts: row.values };
  const texts = fields.map((field) => {
    const shown = row.values[field.id] ?? '';
    return [field.id, isShownAsHtml(field) ? htmlToText(shown) : shown] as const;
  });
  return { fields: viewValues(fields, row), texts: Object.fromEntries(texts) };
}

export function itemOf(fields: FieldDefinition[], row: Row, isEditable: (row: Row) => boolean): Item {
  const values = valuesOf(fields, row);
  const nameField = fields.find(({ roles }) => roles.includes('isPrimaryName'));
  return {
    ...values,
    id: row.id,
    title: values.texts[nameField?.id ?? 'title'] ?? '',
    href: row.href,
    publishedAt: row.published?.iso,
    lang: row.lang,
    isHighlighted: row.isHighlighted ?? false,
    hasOwnHeading: row.hasOwnHeading ?? false,
    tags: row.tags ?? [],
    current: row.current,
    children: (row.children ?? []).map((child) => itemOf(fields, child, isEditable)),
    isEditable: isEditable(row),
  };
}
