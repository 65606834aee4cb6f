import type { FileTree } from '@/lib/files';
import type { Strings } from './strings';

export const DATA_TYPES = [
  'string',
  'text',
  'html',
  'guid',
  'email',
  'integer',
  'long',
  'number',
  'double',
  'boolean',
  'date',
  'time',
  'dateTime',
  'media',
  'image',
  'document',
  'file',
  'files',
  'lumisPage',
  'lumisChannel',
  'lumisPrincipal',
  'lumisParentContent',
  'lumisContentParentContent',
] as const;

export type DataType = (typeof DATA_TYPES)[number];

export const FIELD_ROLES = [
  'isPrimaryKey',
  'isPrimaryName',
  'isIntroduction',
  'isIntroductionImage',
  'isKeywords',
  'isDetail',
] as const;

export type FieldRole = (typeof FIELD_ROLES)[number];

export interface FieldDefinition {
  id: string;
  /** A string key or plain text, like every name in a definition. */
  name: string;
  dataType: DataType;
  roles: FieldRole[];
  display: boolean;
  required: boolean;
  maxLength?: number;
}

export interface SourceDefinition {
  id: string;
  type: string;
  fields: FieldDefinition[];
  /** -1 for all. */
  maxRows?: number;
}

export interface ControlDefinition {
  type: string;
  id: string;
}

export type InterfaceKind = 'list' | 'quickList' | 'details' | 'administration' | 'other';

export interface InterfaceDefinition {
  /** The full id: the service's, a dot, and the interface's own. */
  id: string;
  name: string;
  kind: InterfaceKind;
  /** The interface's default source, with its overrides applied. */
  source?: SourceDefinition;
  /** Empty when the interface's type supplies the controls. */
  controls: ControlDefinition[];
}

export interface ServiceDefinition {
  id: string;
  name: string;
  sources: SourceDefinition[];
  interfaces: InterfaceDefinition[];
  strings: Strings;
}

export interface ThemeDefinition {
  id: string;
  name: string;
  /** Layout files and assets. */
  www: FileTree;
  /** The text of each layout file, by its path in `www`. */
  layouts: Map<string, string>;
  /** Changes with any file of the theme, so that browsers may keep its assets. */
  version: string;
  strings: Strings;
}
