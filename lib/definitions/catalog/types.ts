import type * as Extension from '@/lib/definitions/extensions';
import type { FileTree, Snapshot } from '@/lib/base/files';
import type { Permission } from '@/lib/base/platform';
import type { Strings } from './strings';
import type { ACTION_TYPES, CONTROL_TYPES, DATA_TYPES, FIELD_ROLES, NAVIGATION_TYPES, OPERATORS } from './vocabulary';
import type { EventDefinition } from './read-events';

export type DataType = (typeof DATA_TYPES)[number];
export type FieldRole = (typeof FIELD_ROLES)[number];
export type Operator = (typeof OPERATORS)[number];
export type ControlType = (typeof CONTROL_TYPES)[number];
export type NavigationType = (typeof NAVIGATION_TYPES)[number];

export interface Option {
  value: string;
  /** A string key or plain text, like every name in a definition. */
  text: string;
}

export interface FieldDefinition {
  id: string;
  name: string;
  dataType: DataType;
  /** Where the value is: with the row, in the portal's record of the row, or in a related source. */
  origin: 'stored' | 'implicit' | 'lookup';
  /** In an external table: a column's name, or any SQL expression. */
  column: string;
  roles: FieldRole[];
  display: boolean;
  readOnly: boolean;
  required: boolean;
  minLength?: number;
  maxLength?: number;
  minimumValue?: number;
  maximumValue?: number;
  /** Of each file, in bytes. */
  maxSize?: number;
  pattern?: string;
  defaultValue?: string;
  options: Option[];
  doOptionLookup: boolean;
  /** The related field that gives this one its value or, if this one is the relation's key, its label. */
  lookup?: { relationId: string; fieldId?: string };
  extension?: Extension.DataType;
  /** Absent where the definition does not say. */
  isSearchable?: boolean;
  /** From its `<bigData>`. */
  search?: { weight?: number; isFacet: boolean };
  /** Portico adds it to the declared ones, and stores it only while it has a value. */
  isAdded?: boolean;
}

export interface RelationDefinition {
  id: string;
  foreignSourceId: string;
  /** For a source of another service, whose instances in the same website are then read. */
  foreignServiceId?: string;
  isInner: boolean;
  cascadeOnDelete: boolean;
  keys: { fieldId: string; foreignFieldId: string }[];
}

export interface FilterDefinition {
  id: string;
  fieldId: string;
  name?: string;
  operator: Operator;
  /** A fixed value, which a visitor cannot change. */
  value?: string;
  defaultValue?: string;
  /** The request parameter that sets it, if any does. */
  parameter?: string;
  hidden: boolean;
  required: boolean;
  showItems: boolean;
}

export interface FilterGroup {
  isOr: boolean;
  members: (FilterDefinition | FilterGroup)[];
}

export interface SourceDefinition {
  id: string;
  type: string;
  storage: 'portal' | 'external' | 'provider' | 'none' | 'search' | NavigationType;
  /** Content has drafts and is public once published. Plain rows are public only through an interface. */
  isContent: boolean;
  readData: boolean;
  table?: string;
  connectionId?: string;
  provider?: Extension.DataProvider;
  processors: Extension.PostLoadProcessor[];
  /** The fields that are read. */
  fields: FieldDefinition[];
  /** Those, and the others that filters, orders and relations may name. */
  allFields: FieldDefinition[];
  relations: RelationDefinition[];
  filters: FilterGroup;
  orderBy: { fieldId: string; isDescending: boolean }[];
  /** -1 for all. */
  maxRows?: number;
  metaData: string[];
  /** Only content can be. */
  isIndexed: boolean;
  persister?: Extension.BigDataPersister;
}

export interface ControlDefinition {
  type: ControlType | 'custom';
  id: string;
  attributes: Record<string, string>;
  text?: string;
  options?: Option[];
  children: ControlDefinition[];
  extension?: Extension.Control;
}

export interface ActionDefinition {
  id: string;
  type: (typeof ACTION_TYPES)[number] | 'move' | 'restore' | 'unsupported';
  sourceId?: string;
  /** The multiple upload control whose files become rows; by default, the first. */
  uploadControlId?: string;
  extension?: Extension.ProcessAction;
  message?: string;
  /** Where the browser goes afterwards: an address, or an interface of the service. */
  href?: string;
  interfaceId?: string;
}

export interface StyleDefinition {
  id: string;
  name: string;
  /** In the service's files. Absent for the controls' own views. */
  path?: string;
}

export type InterfaceKind = 'list' | 'quickList' | 'details' | 'adminList' | 'add' | 'edit' | 'other';

export interface InterfaceDefinition {
  /** The full id: the service's, a dot, and `ownId`. */
  id: string;
  ownId: string;
  name: string;
  type: string;
  kind: InterfaceKind;
  isAdministration: boolean;
  /** Absent where the definition names none. */
  permission?: Permission;
  isClientSide: boolean;
  isRestEnabled: boolean;
  inContextEditSupported: boolean;
  /** With the interface's overrides applied. The first is the default. */
  sources: SourceDefinition[];
  controls: ControlDefinition[];
  actions: ActionDefinition[];
  /** The first is the default. */
  styles: StyleDefinition[];
}

/** What services and themes share. */
export interface FolderDefinition {
  id: string;
  name: string;
  /** Changes with any file of the folder. */
  version: string;
  strings: Strings;
  /** The request parameters that its sources, styles or layout files read. */
  parameters: string[];
}

export interface ServiceDefinition extends FolderDefinition {
  sources: SourceDefinition[];
  interfaces: InterfaceDefinition[];
  restInterfaces: InterfaceDefinition[];
  events: EventDefinition[];
  urlResolver?: Extension.UrlResolver;
  /** The workflow of its instances, unless they choose another. */
  workflowId?: string;
  /** Its XML, styles and scripts. */
  files: Snapshot;
}

export interface ThemeDefinition extends FolderDefinition {
  www: FileTree;
  /** The paths in `www`. */
  assets: string[];
  /** The text of each layout file, by its path in `www`. */
  layouts: Map<string, string>;
}
