// LumisXP's names for what a row holds. A style gets only those that it mentions, so the rows of other styles stay as they are.
import { escapeXml, writeElement, xmlName } from '@/lib/base/xml';
import { asText, type FieldDefinition } from '@/lib/definitions/fields';
import { asPlainText } from '@/lib/rendering/styles';
import type { DouiContext } from './controls/control';
import { valueXml } from './value-xml';
import type { Row } from './views';

export interface RowAlias {
  name: string;
  /** The content of its element. */
  xmlOf(row: Row): string;
}

const plain = (text: string): string => escapeXml(asPlainText(text));

/** Those that every row has. The others are declared by its fields. */
const OF_ANY_ROW: RowAlias[] = [
  { name: 'id', xmlOf: ({ id }) => plain(id) },
  { name: 'contentId', xmlOf: ({ id }) => plain(id) },
  { name: 'inCurrentPath', xmlOf: ({ current }) => String(current !== undefined) },
];

function aliasesOf(field: FieldDefinition, context: DouiContext): RowAlias[] {
  function xmlOf(row: Row, prefix?: string): string {
    if (!row.data) return plain(field.id === 'id' ? row.id : (row.values[field.id] ?? ''));
    if (!prefix) return valueXml(field, row, context);
    const stored = asText(row.data[field.id] ?? null);
    return stored.startsWith(prefix) ? plain(stored.slice(prefix.length)) : '';
  }
  return (field.aliases ?? []).map(({ name, prefix }) => ({ name: xmlName(name), xmlOf: (row) => xmlOf(row, prefix) }));
}

/**
 * @param fields those that were read. The rows of a menu or a search have none, and take the aliases of the source's
 * @param words those of the style. Without them, all aliases are given
 */
export function rowAliases(context: DouiContext, fields: FieldDefinition[], words?: Set<string>): RowAlias[] {
  const declaring = fields.length > 0 ? fields : (context.sources[0]?.fields ?? []);
  const all = [...OF_ANY_ROW, ...declaring.flatMap((field) => aliasesOf(field, context))];
  const wanted = all.filter(({ name }) => (!words || words.has(name)) && !fields.some(({ id }) => id === name));
  return [...new Map(wanted.map((alias) => [alias.name, alias])).values()];
}

export function aliasesXml(aliases: RowAlias[], row: Row): string {
  return aliases.map((alias) => writeElement(alias.name, {}, alias.xmlOf(row))).join('');
}
