import { escapeXml } from './escape-xml';

/** Any text as a name that XML allows. */
export function xmlName(text: string): string {
  return text
    .replace(/[^\w.\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u1FFF\u3001-\uD7FF-]/g, '_')
    .replace(/^(?=[\d.-]|$)/, '_');
}

/** An element around content that is already XML. Attributes without a value are left out. */
export function writeElement(
  name: string,
  attributes: Record<string, string | number | boolean | undefined>,
  ...content: string[]
): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeXml(String(value))}"`,
  );
  return `<${name}${written.join('')}>${content.join('')}</${name}>`;
}

/** One element for each text. */
export function writeTexts(texts: Record<string, string | number | boolean | undefined>): string {
  return Object.entries(texts)
    .map(([name, text]) => (text === undefined ? '' : writeElement(xmlName(name), {}, escapeXml(String(text)))))
    .join('');
}
