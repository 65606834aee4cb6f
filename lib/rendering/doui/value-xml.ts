// The values of rows in the XML that styles get.
import { escapeXml, writeElement, xmlName } from '@/lib/base/xml';
import { asText, type FieldDefinition, isMarkup, type RenderNode } from '@/lib/definitions/fields';
import type { FileInfo } from '@/lib/model/media';
import { asPlainText } from '@/lib/rendering/styles';
import type { Row } from './views';

interface Regional {
  locale: string;
  timeZone: string;
}

/** `href` is what an `<img>` should show, and `downloadHref` the file as it was uploaded. */
function fileNode({ name, url, src = url, caption = '', alt = '', ...file }: FileInfo): RenderNode {
  const { type, size, summary, width, height, srcset, focalPoint } = file;
  const values = {
    name,
    href: src,
    downloadHref: url,
    imageLegend: caption,
    alt,
    type,
    size,
    summary,
    width,
    height,
    srcset,
    focalPoint,
  };
  return Object.entries(values)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([key, value]) => [key, String(value)]);
}

function valueNode(field: FieldDefinition, row: Row, regional: Regional): RenderNode {
  const stored = row.data?.[field.id] ?? null;
  const isChoice = field.options.length > 0 && !field.doOptionLookup && !isMarkup(field);
  if (isChoice) return asText(stored);
  const parts = (row.parts?.[field.id] ?? []).flatMap((part) =>
    field.members.map((member): [string, RenderNode] => [member.id, valueNode(member, part, regional)]),
  );
  return field.type.renderData(stored, field, {
    locale: regional.locale,
    timeZone: regional.timeZone,
    shown: row.values[field.id] ?? '',
    href: row.links?.[field.id],
    files: row.files?.[field.id]?.map(fileNode),
    items: row.items?.[field.id],
    parts,
  });
}

function nodeXml(node: RenderNode): string {
  if (typeof node === 'string') return escapeXml(asPlainText(node));
  if ('markup' in node) return escapeXml(node.markup);
  const elements = node.filter(([name]) => !name.startsWith('@'));
  return elements.map(([name, child]) => writeElement(xmlName(name), attributesOf(child), nodeXml(child))).join('');
}

function attributesOf(node: RenderNode): Record<string, string> {
  const pairs = (Array.isArray(node) ? node : []).flatMap(([name, value]) =>
    name.startsWith('@') && typeof value === 'string' && value ? [[name.slice(1), asPlainText(value)] as const] : [],
  );
  return Object.fromEntries(pairs);
}

/** The content of a field's element. */
export function valueXml(field: FieldDefinition, row: Row, regional: Regional): string {
  return nodeXml(valueNode(field, row, regional));
}

/** An element for each field. */
export function valuesXml(fields: FieldDefinition[], row: Row, regional: Regional): string {
  return nodeXml(fields.map((field) => [field.id, valueNode(field, row, regional)]));
}
