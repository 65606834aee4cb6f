// Which folder has its way about a block type.
import { recordRead } from '@/lib/base/platform';
import { type FieldDefinition, withMembers } from '@/lib/definitions/fields';
import type { Catalog } from './catalog-types';
import type { Strings } from './strings';
import type { BlockDefinition, FolderDefinition, ThemeDefinition } from './types';

/** `portico/base.css` is a part of its sources. */
const BASE_THEME = 'portico.theme.harbour';

export interface DeclaredBlock extends BlockDefinition {
  folder: FolderDefinition;
}

/** A block type on the pages of one theme. */
export interface StyledBlock {
  declared: DeclaredBlock & { type: FieldDefinition };
  /** Absent for a built-in view. */
  view?: { folder: FolderDefinition; path: string };
  /** The entry whose choices apply. */
  chooser: DeclaredBlock;
}

function blocksOf(folders: FolderDefinition[]): DeclaredBlock[] {
  return folders.flatMap((folder) => folder.blocks.map((block) => ({ ...block, folder })));
}

/** The first to declare an id has it, so a theme cannot change the fields that other websites have stored. */
export function declaredBlocks({ services, themes }: Catalog): Map<string, StyledBlock['declared']> {
  const declared = new Map<string, StyledBlock['declared']>();
  for (const block of blocksOf([...services.values(), ...themes.values()])) {
    if (block.type && !declared.has(block.id)) declared.set(block.id, { ...block, type: block.type });
  }
  return declared;
}

/** The theme's view and choices win over a service's, and those over the type's own. */
export function styledBlocks(catalog: Catalog, theme?: ThemeDefinition): Map<string, StyledBlock> {
  const base = theme?.hasBaseChoices ? catalog.themes.get(BASE_THEME) : undefined;
  const entries = blocksOf([...catalog.services.values(), ...[base, theme].filter((each) => each !== undefined)]);
  const styled = new Map<string, StyledBlock>();
  for (const [id, declared] of declaredBlocks(catalog)) {
    const candidates = [declared, ...entries.filter((entry) => entry.id === id)];
    for (const { folder } of candidates) recordRead('definition', folder.id);
    const { folder, view: path } = candidates.findLast(({ view }) => view) ?? declared;
    const chooser = candidates.findLast(({ choices }) => choices.length > 0) ?? declared;
    styled.set(id, { declared, chooser, view: path ? { folder, path } : undefined });
  }
  return styled;
}

/** A block's fields are named in the refusals and the history of any service, so all of them need its strings. */
export function withBlockStrings(catalog: Catalog): Strings {
  const strings: Strings = new Map([...catalog.strings].map(([locale, texts]) => [locale, new Map(texts)]));
  for (const { folder, type } of declaredBlocks(catalog).values()) {
    const keys = withMembers([type], true).flatMap(({ name, options }) => [name, ...options.map(({ text }) => text)]);
    for (const [locale, own] of folder.strings) {
      const shared = strings.get(locale) ?? new Map<string, string>();
      for (const [key, text] of own) if (keys.includes(key) && !shared.has(key)) shared.set(key, text);
      strings.set(locale, shared);
    }
  }
  return strings;
}
