// What a custom control adds to the render data. It is the reverse of `lum_xpath.toMap`.
import { escapeXml, writeElement, xmlName } from '@/lib/base/xml';
import type { RenderData, RenderValue } from '@/lib/definitions/extensions';
import { asPlainText } from '@/lib/rendering/styles';

type Single = Exclude<RenderValue, RenderValue[]>;

const isMap = (value: RenderValue): value is RenderData =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

function textOf(value: RenderValue): string | undefined {
  if (value instanceof Date) return value.toJSON();
  return value === undefined || typeof value === 'object' ? undefined : asPlainText(String(value));
}

function elementXml(name: string, value: Single, isListed: boolean): string {
  if (value === null || value === undefined) return '';
  if (!isMap(value)) return writeElement(name, {}, escapeXml(textOf(value) ?? ''));
  // So that a script style gets an array for a list of one too.
  const attributes = new Map<string, string | undefined>(isListed ? [['lumIsArray', 'true']] : []);
  const content: string[] = [];
  for (const [key, member] of Object.entries(value)) {
    if (key === '$') content.push(escapeXml(textOf(member) ?? ''));
    else if (key.startsWith('$')) attributes.set(xmlName(key.slice(1)), textOf(member));
    else content.push(valueXml(xmlName(key), member));
  }
  return writeElement(name, Object.fromEntries(attributes), content.join(''));
}

/** An array is one element for each entry. All texts stay text, whatever a style does with them. */
export function valueXml(name: string, value: RenderValue, isListed = false): string {
  if (!Array.isArray(value)) return elementXml(name, value, isListed);
  return value.map((entry) => valueXml(name, entry, true)).join('');
}
