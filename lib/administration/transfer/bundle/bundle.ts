import type { Message } from '@/lib/base/language';
import type { StoredBlueprint } from '@/lib/features/builder';
import type { FormerPath } from '@/lib/model/urls';
import type { Element } from './elements';
import type { PortableItem } from './items';

/** `global` and `local` are groups. */
export const PRINCIPAL_TYPES = ['user', 'localUser', 'global', 'local'] as const;

export interface Principal {
  type: (typeof PRINCIPAL_TYPES)[number];
  /** A user's login. It finds them in a portal where they have another id. */
  name?: string;
}

/** A style, a stylesheet that others import, or a layout file. */
export interface Style {
  /** A service or a theme. */
  folderId: string;
  path: string;
  /** LumisXP's structure names the file without holding it. */
  text?: string;
  record?: { id: string; name: string; interfaceId: string };
}

/** What a structure folder holds. */
export interface Site {
  elements: Element[];
  styles: Style[];
  /** What its instances need of all that was built in the admin. */
  blueprints: StoredBlueprint[];
  principals: Map<string, Principal>;
  /** What its export left out, by channel. An import must not take them for removed. */
  omitted: Map<string, string[]>;
}

/** What any import reads, whatever its format. */
export interface Bundle extends Site {
  format: 'folder' | 'lec' | 'wordpress';
  notes: Message[];
  itemCount: number;
  items(): AsyncIterable<PortableItem> | PortableItem[];
  /** Stores the files that the portal lacks, and adds each to the list before it begins. */
  storeFiles?(addedIds: string[]): Promise<void>;
  fileIds?: Set<string>;
  /** The paths that visitors have known its channels and pages by. */
  paths?: FormerPath[];
  /** The names of the templates that it uses and does not hold, by id. */
  templateNames?: Map<string, string>;
  /** A structure folder without the marks of Portico's own. */
  isFromLumisXp?: boolean;
  /** The file and line of each element, interface instance and style, by id. */
  places?: Map<string, string>;
  /** The nodes whose access lists have LumisXP's bit masks. */
  maskedIds?: Set<string>;
}

export const isUserType = (type: Principal['type']): boolean => type === 'user' || type === 'localUser';
