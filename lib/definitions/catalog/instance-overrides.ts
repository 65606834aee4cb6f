import { englishOnly, labelOfKey, message } from '@/lib/base/language';
import { invalid } from '@/lib/base/platform';
import { parseXml, XmlElement } from '@/lib/base/xml';
import { FolderReader } from './folder-reader';
import { checkStructure } from './read-document';
import { MAX_ROWS, readSource } from './read-source';
import type { SourceDefinition } from './types';

const PARTS = ['maxRows', 'orderBy', 'filters', 'fields'];

/** For a number that is being saved. One that an earlier release stored is read as the maximum. */
export function checkMaxRows(properties: Record<string, string[]>): void {
  for (const [name, [text = ''] = []] of Object.entries(properties)) {
    const isTooLarge = name.endsWith('.doui_maxRows') && Number(text) > MAX_ROWS;
    if (isTooLarge) {
      throw invalid({ [name]: message('too_large', { max: MAX_ROWS }) }, { [name]: labelOfKey('maxRows') });
    }
  }
}

/** A source with the `doui_…` properties of one interface instance applied. Throws if one of them cannot be used. */
export function withOverrides(
  source: SourceDefinition,
  isDefault: boolean,
  properties: Record<string, string[]>,
): SourceDefinition {
  let result = source;
  for (const part of PARTS) {
    const names = [`${source.id}.doui_${part}`];
    if (isDefault) names.push(`default.doui_${part}`);
    const name = names.find((candidate) => properties[candidate]?.[0]?.trim());
    const text = properties[name ?? '']?.[0]?.trim();
    if (name && text) result = applyOverride(result, source.id, { name, part, text });
  }
  return result;
}

function applyOverride(
  source: SourceDefinition,
  sourceId: string,
  { name, part, text }: { name: string; part: string; text: string },
): SourceDefinition {
  const reader = new FolderReader();
  const element = new XmlElement('source', { id: sourceId }, name, 1);
  // The part's own element may be left out.
  const hasElement = new RegExp(`^(<\\?xml[^>]*>\\s*)?<${part}\\b`).test(text);
  const xml = hasElement ? text.replace(/^<\?xml[^>]*>/, '') : `<${part}>${text}</${part}>`;
  const parsed = reader.attempt(() => parseXml(Buffer.from(xml), name));
  element.content.push(parsed ?? '');
  checkStructure(element, 'source', reader);
  const overridden = readSource(reader, element, source);
  const problem = reader.problems.find(({ severity }) => severity !== 'note')?.message.replace(`${name}:`, 'Line ');
  if (problem) throw invalid({ [name]: englishOnly('invalid_definition', problem) });
  return overridden;
}
