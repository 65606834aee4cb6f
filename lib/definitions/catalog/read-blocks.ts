import { didYouMean } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import { BLOCK_NAME, type Fields, isBlock, plainField } from '@/lib/definitions/fields';
import type { FolderReader } from './folder-reader';
import { checkDistinct, readMember, readOptions } from './read-field';
import { isTrue } from './report';
import type { BlockChoice, BlockDefinition, PatternDefinition } from './types';

function readName(reader: FolderReader, element: XmlElement, name = reader.required(element, 'id')): string {
  if (!BLOCK_NAME.test(name)) reader.error(element, `"${name}" must be letters, digits, dots and hyphens.`);
  return name;
}

function readChoice(reader: FolderReader, element: XmlElement): BlockChoice {
  const id = readName(reader, element);
  const options = readOptions(element);
  for (const { value } of options) readName(reader, element, value);
  if (options.length < 2) reader.error(element, 'A <choice> needs at least two of <option>.');
  return { id, name: element.attributes.name ?? id, options };
}

function readView(reader: FolderReader, element: XmlElement): string | undefined {
  const { view } = element.attributes;
  if (!view) return undefined;
  const advice = didYouMean(view, [...reader.files.keys()]);
  return reader.findStyle(view) ?? reader.error(element, `There is no file "${view}".${advice}`);
}

function readStart(reader: FolderReader, element?: XmlElement): Fields {
  if (!element) return {};
  try {
    return { ...(JSON.parse(element.text) as Fields) };
  } catch {
    reader.error(element, '<start> holds the fields of a new block, as JSON.');
    return {};
  }
}

function readBlock(reader: FolderReader, element: XmlElement): BlockDefinition {
  const { name, icon } = element.attributes;
  const id = readName(reader, element);
  const members = element.all('field').map((field) => readMember(reader, field, 1));
  if (!name && members.length > 0) reader.error(element, 'A <block> with fields is a new type, and needs a name.');
  checkDistinct(reader, element, members);
  return {
    id,
    type: name ? plainField(id, 'group', { name, members }) : undefined,
    description: element.first('description')?.text,
    icon,
    isPageHeading: isTrue(element.attributes.isPageHeading),
    start: readStart(reader, element.first('start')),
    view: readView(reader, element),
    choices: element.all('choice').map((choice) => readChoice(reader, choice)),
  };
}

/** The block types that a folder's blockdefinition.xml adds or restyles. */
export function readBlocks(reader: FolderReader, root?: XmlElement): BlockDefinition[] {
  return (root?.all('block') ?? []).map((element) => readBlock(reader, element));
}

function readPatternBlocks(reader: FolderReader, pattern: XmlElement): Fields[] {
  const element = pattern.first('blocks');
  try {
    const blocks: unknown = JSON.parse(element?.text ?? '[]');
    if (Array.isArray(blocks) && blocks.every(isBlock)) return blocks;
  } catch {
    // Reported below, as any other text that is no list of blocks.
  }
  reader.error(element ?? pattern, '<blocks> holds a list in JSON, such as [{"type": "text", "fields": {}}].');
  return [];
}

export function readPatterns(reader: FolderReader, root?: XmlElement): PatternDefinition[] {
  return (root?.all('pattern') ?? []).map((element) => ({
    id: readName(reader, element),
    name: reader.required(element, 'name'),
    description: element.first('description')?.text,
    blocks: readPatternBlocks(reader, element),
  }));
}
