import type { FileTree, Snapshot } from '@/lib/base/files';
import type { Permission } from '@/lib/base/platform';
import type * as Extension from '@/lib/definitions/extensions';
import type { FieldDefinition, Fields, Option } from '@/lib/definitions/fields';
import type { Condition } from '@/lib/definitions/rules';
import type { LoadedViews } from '@/lib/definitions/views';
import type { AnswersDefinition } from './read-answers';
import type { EventDefinition } from './read-events';
import type { Strings } from './strings';
import type { ACTION_TYPES, CONTROL_TYPES, NAVIGATION_TYPES, OPERATORS, SIDE_BAR_PLACES } from './vocabulary';

export type Operator = (typeof OPERATORS)[number];
export type ControlType = (typeof CONTROL_TYPES)[number];
export type NavigationType = (typeof NAVIGATION_TYPES)[number];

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
  /** Its choices have none for all rows. */
  hidesAll?: boolean;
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
  /** Its items are pages, each with a parent, a position and a flag that hides it from menus. */
  isPageTree?: boolean;
  /** The field that names a row's parent. */
  parentFieldId?: string;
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
  /** How many of a translation's newest versions are kept. By default, all. */
  maxVersions?: number;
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
  /** Of a section or a question: all must hold for it to be asked. */
  conditions?: Condition[];
  children: ControlDefinition[];
  extension?: Extension.Control;
  /** Of a custom control: the type that the definition names, and the stylesheet of its default design. */
  ownType?: string;
  stylePath?: string;
  /** For the input of a field inside a list or a group, which is none of the source's own. */
  field?: FieldDefinition;
  /** For a control that lays out all fields: its `<field>` children. */
  fieldOverrides?: { fieldId: string; attributes: Record<string, string>; controls: ControlDefinition[] }[];
}

export interface ActionDefinition {
  id: string;
  type: (typeof ACTION_TYPES)[number] | 'move' | 'restore' | 'unsupported';
  sourceId?: string;
  /** The multiple upload control whose files become rows; by default, the first. */
  uploadControlId?: string;
  extension?: Extension.ProcessAction;
  /** The other services to whose instances in the same website the extension writes. */
  writesTo?: string[];
  /** Guests' posts from one address in ten minutes. */
  maxPerAddress?: number;
  /** How many of those may come without a proof of work. */
  maxWithoutProof?: number;
  message?: string;
  /** Where the browser goes afterwards: an address, or an interface of the service. */
  href?: string;
  interfaceId?: string;
}

export interface JobDefinition {
  /** Its `scriptPath`, by which extensions schedule it. */
  path: string;
  name: string;
  extension: Extension.Job;
  /** Every so many minutes, or daily at a time in the website's zone. */
  repeats?: { minutes: number } | { hour: number; minute: number };
}

export interface StyleDefinition {
  id: string;
  name: string;
  /** In the service's files. Absent for the controls' own views. */
  path?: string;
  /** An import has registered it, and its `path` is looked for below a theme's `def/`. */
  isRegistered?: boolean;
  /** The files of the themes that offer a style with this id. Without a `path`, it is theirs alone. */
  themed?: { themeId: string; path: string; isDefault: boolean }[];
}

/** A style that a theme adds to a service's interface. */
export interface OfferedStyle {
  id: string;
  name: string;
  serviceId: string;
  /** Its own id in the service. */
  interfaceId: string;
  /** In the theme's files. */
  path: string;
  /** On the theme's pages, it draws the places that chose no style. */
  isDefault: boolean;
  /** The `file:line` that declares it. */
  place: string;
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
  /** It opens from a button or a menu, and has no place on a page. */
  isRuntimeOnly: boolean;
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

/** A way in which an editor can vary a block's look. The first option is the default. */
export interface BlockChoice {
  id: string;
  name: string;
  options: Option[];
}

/** What a new page can start from. */
export interface PatternDefinition {
  id: string;
  name: string;
  description?: string;
  blocks: Fields[];
}

export interface BlockDefinition {
  id: string;
  /** Its name and its fields, as a group. Absent where it only restyles a type of another folder. */
  type?: FieldDefinition;
  description?: string;
  icon?: string;
  /** As the first block of a page, it holds the page's `h1`. */
  isPageHeading: boolean;
  /** The fields of a new block. */
  start: Fields;
  /** A style in the folder's files. */
  view?: string;
  choices: BlockChoice[];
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
  blocks: BlockDefinition[];
  patterns: PatternDefinition[];
  /** Its XML, styles and scripts. */
  files: Snapshot;
  /** Absent if it has no React views. They come from the folder alone, never from a design. */
  views?: LoadedViews;
}

export type SideBarPlace = (typeof SIDE_BAR_PLACES)[number];

export interface ServiceDefinition extends FolderDefinition {
  /** Nobody else may see or change its instances, whatever their access lists say. */
  isAdministratorsOnly: boolean;
  /** Anything but seeing an instance also takes the permission to manage its channel. */
  isManagersOnly: boolean;
  sideBar: SideBarPlace;
  /** Of its entry in the side bar. */
  icon?: string;
  sources: SourceDefinition[];
  interfaces: InterfaceDefinition[];
  restInterfaces: InterfaceDefinition[];
  events: EventDefinition[];
  urlResolver?: Extension.UrlResolver;
  jobs: JobDefinition[];
  /** It is a form with an inbox. */
  answers?: AnswersDefinition;
  /** The workflow of its instances, unless they choose another. */
  workflowId?: string;
}

/** A section of the form for a website's appearance. */
export interface SettingGroup {
  id: string;
  name: string;
  fields: FieldDefinition[];
}

/** A look to start from. */
export interface PresetDefinition {
  id: string;
  name: string;
  description?: string;
  /** By the ids of settings: the common ones, or the theme's own. */
  values: Record<string, string>;
}

export interface ThemeCss {
  /** It is served as if it were this file in `www`, so its `url()`s lead to the others there. */
  path: string;
  bytes: Buffer;
  /** Unlike the theme's, it also changes with the packages that it imports. */
  version: string;
}

export interface ThemeDefinition extends FolderDefinition {
  /** Its own, beside those that every theme has. */
  settings: SettingGroup[];
  presets: PresetDefinition[];
  styles: OfferedStyle[];
  www: FileTree;
  /** The paths in `www`. */
  assets: string[];
  /** Whether one of its assets is a script that reads `ROOT_GLOBAL`. */
  needsRootGlobal: boolean;
  /** The text of each layout file and part, by its path in `www`. For a React layout, a sample of what it writes. */
  layouts: Map<string, string>;
  /** The path of each React layout, by the layout file that it stands for. */
  layoutViews: Map<string, string>;
  /** Its compiled style sheet, which its pages link. */
  css?: ThemeCss;
  /** It offers the choices for blocks that `portico/base.css` gives a look. */
  hasBaseChoices: boolean;
}
