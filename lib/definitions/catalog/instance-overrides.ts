import { englishOnly } from '@/lib/base/language';
import { invalid } from '@/lib/base/platform';
import { parseXml, XmlElement } from '@/lib/base/xml';
import { FolderReader } from './folder-reader';
import { checkStructure } from './read-document';
import { readSource } from './read-source';
import type { SourceDefinition } from './types';

const PARTS = ['maxRows', 'orderBy', 'filters', 'fields'];

/** A source with the `doui_…` properties of one interface instance applied. Throws if one of them cannot be used. */
export function withOverrides(
  source: SourceDefinition,
  isDefault: boolean,
  properties: Record<string, string[]>,
): SourceDefinition {
  let result = source;
  for (const part of PARTS) {
    const name = [`${source.id}.doui_${part}`, ...(isDefault ? [`default.doui_${part}`] : [])].find((each) =>
      properties[each]?.[0]?.trim(),
    );
    const text = properties[name ?? '']?.[0]?.trim();
    if (!name || !text) continue;
    const reader = new FolderReader();
    const element = new XmlElement('source', { id: source.id }, name, 1);
    // The part's own element may be left out.
    const xml = new RegExp(`^(<\\?xml[^>]*>\\s*)?<${part}\\b`).test(text)
      ? text.replace(/^<\?xml[^>]*>/, '')
      : `<${part}>${text}</${part}>`;
    element.content.push(reader.attempt(() => parseXml(Buffer.from(xml), name)) ?? '');
    checkStructure(element, 'source', reader);
    result = readSource(reader, element, result);
    const problem = reader.problems[0]?.message.replace(`${name}:`, 'Line ');
    if (problem) throw invalid({ [name]: englishOnly('invalid_definition', problem) });
  }
  return result;
}
