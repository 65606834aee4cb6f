// A field and its type describe each other, so they share this file.
import type { z } from 'zod';
import type { Message } from '@/lib/base/language';
import type * as Extension from '@/lib/definitions/extensions';
import type { DateOrder } from './cells/read-date';
import type { DecimalMark } from './cells/read-number';
import type { Diff } from './diff';
import type { Grain, MergePiece, Sides } from './merge';

/** A value that is not empty. It is stored as JSON. */
export type Filled = string | number | boolean | FieldValue[] | { [id: string]: FieldValue };
export type FieldValue = Filled | null;

/** Values by field id. */
export type Fields = Record<string, FieldValue>;

// prettier-ignore
export const FIELD_ROLES = [
  'isPrimaryKey', 'isPrimaryName', 'isIntroduction', 'isIntroductionImage', 'isKeywords', 'isDetail', 'isLink',
  'isPrimaryFile', 'isAlternativeText', 'isFocalPoint', 'isFolder', 'isTags', 'isPrimaryDate',
] as const;

export type FieldRole = (typeof FIELD_ROLES)[number];

export interface Option {
  value: string;
  /** A string key or plain text, like every name in a definition. */
  text: string;
}

/** Another name of a field: what LumisXP's styles and exported columns call it. */
export interface FieldAlias {
  name: string;
  /** The field's value is this and then the alias's, as a link to a page is an address and then the page's id. */
  prefix?: string;
}

export interface FieldDefinition {
  id: string;
  name: string;
  /** A help text for whoever fills it in. */
  hint?: string;
  /** A long text is shown under its name, as a short one always is. */
  showsName?: boolean;
  /** Its input in a generated form, where that is not its type's. */
  control?: string;
  aliases?: FieldAlias[];
  /** The name of its type. */
  dataType: string;
  type: FieldType;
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
  /** On a relation's key without a lookup: the related rows are its choices, and it still shows its own value. */
  choices?: { relationId: string; fieldId?: string };
  extension?: Extension.DataType;
  /** Absent where the definition does not say. */
  isSearchable?: boolean;
  /** From its `<bigData>`. */
  search?: { weight?: number; isFacet: boolean };
  /** Portico adds it to the declared ones, and stores it only while it has a value. */
  isAdded?: boolean;
  /** The fields inside a group, or the one that each entry of a list is. */
  members: FieldDefinition[];
  /** Whose items a reference names. By default, the first content of its own service. */
  target?: {
    serviceId?: string;
    sourceId?: string;
    /** In place of one service's: any content of its website, or the categories of its instance. */
    among?: 'website' | 'categories';
  };
}

/**
 * All that Portico does with the values of one `dataType`. A stored value may be from before its field was retyped,
 * so every method that takes one must bear a value of any shape.
 */
export interface FieldType {
  /** A valid value, for the list of services in the API. */
  example: (field: FieldDefinition) => Filled;
  /** The JSON Schema of a value that is not empty, for the OpenAPI document and `portico types`. */
  schema: (field: FieldDefinition, context: SchemaContext) => JsonSchema;
  /** The same for what a React view gets, where that differs. */
  viewSchema?: (field: FieldDefinition, context: SchemaContext) => JsonSchema;

  /** Checks a JSON value that is not empty, and returns what to store. */
  parse: (input: unknown, field: FieldDefinition, context: ParseContext) => FieldValue;
  /** A text from a form, a URL or a definition as input for `parse`. One that does not fit stays text. */
  fromText: (text: string, field: FieldDefinition, timeZone: string) => Filled;
  /** Returns what makes input for `parse` of a spreadsheet's cells, or throws for a cell that it cannot read. */
  cellReader: (field: FieldDefinition, column: Column) => (cell: Filled) => FieldValue;

  /** Plain text, for search, summaries and mail. */
  toText: (value: Filled, field: FieldDefinition) => string;
  /** What its input holds, and `fromText` reads again. */
  toInput: (value: Filled, field: FieldDefinition, timeZone: string) => string;
  /** What a CSV file holds, and `cellReader` reads again. */
  toCell: (value: Filled, field: FieldDefinition) => string | number | boolean;
  /** What a program reads, for a type that stores some values in another form. */
  toApi?: (value: Filled, timeZone: string) => Filled;
  /** As a visitor reads it. */
  format: (value: Filled, field: FieldDefinition, regional: Regional) => string;
  /** As the history shows it. */
  describe: (value: Filled, field: FieldDefinition, regional: Regional) => string;
  /** Compares two values as `describe` gives them. */
  diff: (before: string, after: string) => Diff;
  /** Merges what two people made of one text of its input. By `word`, it is given one paragraph. */
  merge: (sides: Sides, grain: Grain, field: FieldDefinition) => FieldPiece[];
  /** What a style gets. */
  renderData: (value: FieldValue, field: FieldDefinition, context: RenderContext) => RenderNode;
  /** What a React view gets. It is JSON, and null or an empty list where there is no value. */
  viewValue: (value: FieldValue, field: FieldDefinition, context: ViewValueContext) => unknown;

  /** What the value points at. */
  references: (value: Filled, field: FieldDefinition) => Reference[];
  /** With other ids in the places of those references, for a copy or an import. */
  remap: (value: Filled, field: FieldDefinition, ids: Map<string, string>) => Filled;
  /** For a value that did not pass `parse` in this portal: without what could run script. */
  sanitize: (value: Filled, field: FieldDefinition) => FieldValue;

  /** For a type whose `parse` removes what it does not allow: the names of what this input would lose. */
  removedFrom?: (input: Filled) => string[];

  /** For a type whose values hold others: the values inside, each with its member field. */
  parts?: (value: Filled, field: FieldDefinition) => Part[];
  /** The same value with each part replaced. */
  mapParts?: (value: Filled, field: FieldDefinition, change: (part: Part) => FieldValue) => Filled;
  /** For a text: the blocks that it holds as placeholders, as the value of a field of blocks. */
  placedBlocks?: (value: Filled, field: FieldDefinition) => Omit<Part, 'key'>;
  /** How many member fields its definition needs. */
  memberCount?: 'one' | 'some';
  /** For a type whose definition names no members: the fields that its values may hold. */
  possibleMembers?: () => FieldDefinition[];

  /** What filters and orders take its values for. One of `entries` matches if any entry does. */
  comparesAs: 'text' | 'number' | 'boolean' | 'date' | 'time' | 'dateTime' | 'entries' | 'nothing';
  /** How the built-in views show it. `markup` and `blocks` are HTML, and `link`, `image` and `download` addresses. */
  appearance: 'line' | 'paragraphs' | 'markup' | 'link' | 'image' | 'download' | 'list' | 'group' | 'blocks';
  /** Whether its words are searched, unless the field says otherwise. */
  isSearched: boolean;
  /** The control that a generated form gives it, with the validators that the type adds. */
  control: string;
  validators: (field: FieldDefinition) => Validator[];
  /** For a type that holds files: which libraries offer them. */
  library?: 'image' | 'media' | 'document';
  /** Its value is `#rrggbb`, which a colour picker can choose. */
  isColour?: boolean;
  /** Its value is an id, of an item or of anything else. */
  holdsId?: boolean;
  /** Its value is the id of an item, which is shown by its title. */
  namesItem?: boolean;
  /** Its entries are other items, which are looked up together and left out where the viewer cannot see them. */
  listsItems?: 'related' | 'categories';
  /** What checks its values in a table of another database, where that is another type. */
  external?: FieldType;
  /** For a type that takes whole days: the one that stands in where rows are not the portal's, and hold only instants. */
  withoutDays?: FieldType;
  /** A day that is typed without a time stands for its end. */
  isEnd?: boolean;
  /** Makes the key of a new row in another database. */
  newKey?: () => string;
}

export type JsonSchema = z.core.JSONSchema.JSONSchema;

export interface SchemaContext {
  /** What the API answers with, what it takes, or what a React view gets. */
  use: 'answer' | 'input' | 'view';
  localize: (key: string) => string;
}

/** Where in an item a value is being read. */
export interface ParseContext {
  /** The website's. */
  readonly timeZone: string;
  /** What the item's field, of which this value may be a part, has held until now. */
  readonly stored: FieldValue;
  /** Notes what is wrong with the value. */
  refuse(problem: Message): null;
  /** Reads a value inside this one, with all the rules of its field. */
  parsePart(key: string | number, field: FieldDefinition, input: unknown): FieldValue;
  /** Notes the keys of an object that are none of these fields. */
  refuseUnknown(input: object, fields: FieldDefinition[]): void;
}

export interface Part {
  /** The position of an entry, or the id of a group's member. */
  key: string | number;
  field: FieldDefinition;
  value: FieldValue;
}

/** The value inside a field that a piece of a merge is about. */
export interface Subject {
  /** The names of the blocks and fields that lead to it. */
  names: string[];
  field: FieldDefinition;
  /** Reads one side of the piece. */
  read: (text: string) => FieldValue;
  /** The piece has no text, and only tells that the other person moved this block. */
  isMoved?: boolean;
}

/** A piece without a subject is words of the field itself. */
export type FieldPiece = MergePiece & { subject?: Subject };

/** The whole column settles how its dates and numbers are read, unless the person says. */
export interface Column {
  texts: string[];
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  /** A file with commas between its fields, or in JSON, writes 1.234 for a little over one. */
  favoursDecimalPoint: boolean;
  timeZone: string;
}

export interface Regional {
  locale: string;
  timeZone: string;
  localize(key: string): string;
}

export interface Reference {
  /** `any` is an id whose field does not say what it is of. */
  kind: 'file' | 'item' | 'page' | 'channel' | 'principal' | 'any';
  id: string;
  /** A link or an image inside a text. One that leads nowhere is the writer's affair, as any dead link is. */
  isMention?: boolean;
}

/** A related item, or a category. */
export interface ListedItem {
  id: string;
  title: string;
  href?: string;
  serviceId: string;
  serviceInstanceId: string;
  serviceInstanceName: string;
}

/** Plain text, HTML, or named elements. A name that begins with `@` is an attribute of the element that holds it. */
export type RenderNode = string | { markup: string } | [name: string, RenderNode][];

/** What the portal has looked up about a value. */
export interface RenderContext extends Pick<Regional, 'locale' | 'timeZone'> {
  /** Formatted, and with the names of choices and items in the places of their ids. */
  shown: string;
  /** Of the item that it names. */
  href?: string;
  /** Of the portal's files that it holds. */
  files?: RenderNode[];
  /** Those that it lists. */
  items?: ListedItem[];
  /** The render data of its parts, each under its member's id. */
  parts: [string, RenderNode][];
}

/** The same for a React view. */
export interface ViewValueContext extends Pick<RenderContext, 'shown' | 'href' | 'items'> {
  files?: object[];
  /** For each entry of a list, or once for a group: the view values of its members, by their ids. */
  parts: Record<string, unknown>[];
  /** Such a part with nothing in it. */
  emptyPart: () => Record<string, unknown>;
}

export interface Validator {
  type: string;
  attributes?: Record<string, string | number | undefined>;
}
