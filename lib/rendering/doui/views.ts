// The render data of controls. The React views and the XML that styles get are both made from it.
import type { Insertion } from '@/lib/base/expressions';
import type { FieldDefinition, Fields, ListedItem } from '@/lib/definitions/fields';
import type { Rule } from '@/lib/definitions/rules';
import type { FileInfo } from '@/lib/model/media';
import type { BlockEditorView } from './block-editor/editor-views';
import type {
  AutosaveOptions,
  ConflictView,
  ItemPickerView,
  LockView,
  PublishingView,
  RichTextTools,
  SearchPreviewView,
  UpcomingView,
} from './editing/editing-views';
import type { FieldView } from './field-view';
import type { FocalPointView, PickerView, UploadView, UsesView } from './file-views';
import type { QuestionnaireControlView } from './questionnaire/questionnaire-views';
import type { SearchBoxView, SearchResultsView } from './search-views';

export interface TranslationState {
  locale: string;
  /** Of the language. */
  name: string;
  /** Absent while there is no such translation. */
  state?: string;
  /** The default locale's text has changed since it was saved. */
  isBehind: boolean;
  href?: string;
}

export interface Row {
  id: string;
  href?: string;
  /** Formatted for the locale, by field id. Only an `html` field's value is markup. */
  values: Record<string, string>;
  /** The same values as they are stored. */
  data?: Fields;
  /** For the fields that hold files of the portal, and no mere address. */
  files?: Record<string, FileInfo[]>;
  /** For a list, a row for each entry, and for a group, one row. Their values are those of its members. */
  parts?: Record<string, Row[]>;
  /** For a reference, where its item is shown. */
  links?: Record<string, string | undefined>;
  /** Its related items and its categories, by their fields. */
  items?: Record<string, ListedItem[]>;
  /** Of an item that the portal stores. */
  version?: number;
  isHighlighted?: boolean;
  /** Its blocks open with the page's `h1`, so nothing stands above them. */
  hasOwnHeading?: boolean;
  tags?: { name: string; href?: string }[];
  /** In an admin list: where it stands in the other locales. */
  translations?: TranslationState[];
  /** In an admin list. */
  upcoming?: UpcomingView;
  /** In an admin list: someone else has it. */
  lock?: LockView;
  /** Its element gets the marks of context editing. */
  isMarked?: boolean;
  published?: { iso: string; text: string };
  /** The row leads to the page being shown, or to a section that holds it. */
  current?: 'page' | 'section';
  /** Its language, where that differs from the page's. */
  lang?: string;
  children?: Row[];
  /** Of a page among flat rows, which the default menu nests. */
  parentId?: string;
  isHidden?: boolean;
}

export interface RowsView<Kind extends string> {
  kind: Kind;
  label: string;
  /** With their names localised. */
  fields: FieldDefinition[];
  rows: Row[];
  /** The first two are a list's. `facts` sets a details view's short fields apart. */
  layout?: 'cards' | 'table' | 'facts';
}

export interface MenuView extends RowsView<'menu'> {
  /** Of the header's list, which a layout can ask for too. */
  html?: string;
}

export interface ListView extends RowsView<'list'> {
  isQuickList: boolean;
  /** Of the rows' titles, where the list's place on the page decides it. */
  heading?: 'h2' | 'h3';
  emptyText: string;
}

export interface AdminListView extends RowsView<'adminList'> {
  emptyText: string;
  /** The label of a row's check box, where rows can be chosen. */
  selectText?: string;
  openText: string;
  selectAllText: string;
  translationsText: string;
  /** There, the portal's own dates are on the reader's clock. */
  isInAdmin: boolean;
  /** By field id. */
  sorts: Record<string, { href: string; direction?: 'ascending' | 'descending' }>;
}

export interface PageLink {
  number: number;
  href: string;
}

export interface PaginationView {
  kind: 'pagination';
  currentPage: number;
  totalPages: number;
  totalRows: number;
  startRow: number;
  endRow: number;
  pages: PageLink[];
  previous?: PageLink;
  next?: PageLink;
  labels: { pagination: string; previous: string; next: string };
}

export interface InputView extends FieldView {
  kind: 'input';
  /** For rich text in the admin. */
  tools?: RichTextTools & { images: PickerView; media?: PickerView };
  /** For a list of other items, where this person may choose them. */
  picker?: ItemPickerView;
  /** For blocks in the admin. */
  editor?: BlockEditorView;
  /** For blocks in the panel beside a page, which has no room for their editor. */
  editorHref?: string;
}

/** An input inside a list or a group. */
export type MemberView = InputView | UploadView | PickerView | FieldListView | FieldGroupView;

export interface FieldListView extends FieldView {
  kind: 'fieldList';
  entries: MemberView[];
  /** An empty entry, which the browser copies. */
  template: MemberView;
  maxEntries: number;
  /** In `add` and `removed`, `{0}` stands for an entry's label, and in `full` for the limit. */
  texts: Record<'add' | 'moveUp' | 'moveDown' | 'remove' | 'removed' | 'undo' | 'full', string>;
}

export interface FieldGroupView extends FieldView {
  kind: 'fieldGroup';
  members: MemberView[];
}

export interface GuardView {
  ticketUrl: string;
  sendingText: string;
}

export interface FormView {
  kind: 'form';
  /** The URL of each process action, by its id. */
  actions: Record<string, string>;
  takesFiles?: boolean;
  rules: Rule[];
  /** In a form with dates or times: the message for one that is half typed. */
  incompleteDate?: string;
  errors: Record<string, string>;
  hidden: Record<string, string>;
  keeping?: AutosaveOptions;
  conflict?: ConflictView;
  /** In a guest's form. */
  guard?: GuardView;
  /** In a form on the site: its service instance, for which Analytics is told how far people get. */
  trackedId?: string;
}

export interface FiltersView {
  kind: 'filters';
  formId: string;
  action: string;
  hidden: [string, string][];
  inputs: InputView[];
  submitText: string;
  clear?: { href: string; text: string };
}

export interface NoticeView {
  kind: 'notice';
  title: string;
  message: string;
  link: { href: string; text: string };
}

export interface LoginView {
  kind: 'login';
  htmlId: string;
  action: string;
  /** What was typed in a refused attempt. */
  login: string;
  labels: { login: string; password: string; submit: string };
  provider?: { href: string; text: string };
  reset?: { href: string; text: string };
}

/** It has no name, which the browser fetches, so that an audience can share the page. */
export interface AccountView {
  kind: 'account';
  /** Signs out. */
  action: string;
  text: string;
}

export type View =
  | {
      kind: 'container';
      tag: 'div' | 'span' | 'fieldset' | 'details' | 'footer' | 'table' | 'tr' | 'td';
      className: string;
      title?: string;
      isOpen?: boolean;
    }
  | { kind: 'text'; text: string; className?: string }
  | { kind: 'html'; html: string; inputName?: string }
  | { kind: 'link'; href: string; text: string; className?: string }
  | {
      kind: 'button';
      text: string;
      action: string;
      className: string;
      confirm?: string;
      skipsValidation: boolean;
      transition?: string;
    }
  | PublishingView
  | SearchPreviewView
  | FormView
  | QuestionnaireControlView
  | InputView
  | UploadView
  | PickerView
  | FocalPointView
  | FieldListView
  | FieldGroupView
  | UsesView
  | FiltersView
  | ListView
  | AdminListView
  | PaginationView
  | NoticeView
  | LoginView
  | AccountView
  | SearchBoxView
  | SearchResultsView
  | RowsView<'details'>
  | MenuView
  | RowsView<'breadcrumb'>
  | RowsView<'pageHeading'>;

/** What a custom control gives styles in the place of its view's data. */
export interface OwnData {
  attributes: Record<string, string>;
  xml: string;
}

export interface RenderedControl {
  type: string;
  id: string;
  /** Absent for a control that shows only its children. */
  view?: View;
  ownData?: OwnData;
  children: RenderedControl[];
}

export interface RenderedInterface {
  id: string;
  interfaceId: string;
  holder: string;
  controls: RenderedControl[];
  /** What a style made of the controls. `<lum-control ref="n">` in it stands for the view of `allControls(controls)[n]`. */
  html?: string;
  insertions?: Insertion[];
  /** Those that its blocks show. `<lum-interface ref="n">` in their HTML stands for one. */
  nested?: RenderedInterface[];
  /** What it shows, where that is a row that the portal does not store. The page is then about that. */
  subject?: { title?: string; description?: string; keywords?: string };
  /** How the last submission of its form ended. */
  outcome?: {
    message: string;
    isError: boolean;
    warnings: string[];
    undo?: { action: string; text: string };
    link?: { href: string; text: string };
  };
  /** That its form is not open yet, is closed, or is full. */
  notice?: string;
  /** In context editing: the values of its marks. `own` goes on its box, and `rowIds` are the items that have none. */
  marks?: { own?: string; interfaceIds: string[]; contentIds: string[]; rowIds: string[] };
  /** What a style gets, for the style editor. */
  renderData?: string;
  /** Why it could not be rendered. Only those who may edit styles are told. */
  failure?: { heading: string; reason: string };
  /** The browser fetches it for each visitor. */
  isDeferred?: boolean;
  /** The screen of the admin that stands in its place, and the one that does unless the page's address names another. */
  frame?: { src: string; start: string; title: string };
}

/** Depth first. */
export function allControls(controls: RenderedControl[]): RenderedControl[] {
  return controls.flatMap((control) => [control, ...allControls(control.children)]);
}
