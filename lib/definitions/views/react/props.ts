// What views get. All of it is plain JSON, so any part can be handed to an island.

/** The value of a field for an image or a file. For an address elsewhere, only `name`, `href` and `src` are known. */
export interface FileValue {
  name: string;
  /** The file as it was uploaded. */
  href: string;
  /** What an `<img>` should show. Absent for a file that is no image. */
  src?: string;
  srcSet?: string;
  width?: number;
  height?: number;
  title?: string;
  alt?: string;
  caption?: string;
  /** As CSS's `object-position`. */
  focalPoint?: string;
  /** Its media type. */
  type?: string;
  /** In bytes. */
  size?: number;
  /** Such as "PDF, 1.2 MB". */
  summary?: string;
}

/** The value of a reference, or an entry among related items or categories. */
export interface ReferenceValue {
  id: string;
  title: string;
  /** Absent if no page shows it. */
  href?: string;
}

/** The fields of a view that names no type. */
type AnyFields = Record<string, unknown>;

interface Values<Fields> {
  /** By field id. An empty field is null, or an empty list. */
  fields: Fields;
  /** The same as a visitor reads them: numbers and dates in the page's locale, and choices by their names. */
  texts: Record<keyof Fields, string>;
}

export interface Item<Fields = AnyFields> extends Values<Fields> {
  id: string;
  /** The text of the field that names it. */
  title: string;
  href?: string;
  /** An instant in ISO 8601, for content that shows its date. */
  publishedAt?: string;
  /** Its language, where that differs from the page's. */
  lang?: string;
  isHighlighted: boolean;
  /** Its blocks open with the page's `h1`, so the view should write none. */
  hasOwnHeading: boolean;
  tags: { name: string; href?: string }[];
  /** In a menu: it leads to the page being shown, or to a section that holds it. */
  current?: 'page' | 'section';
  /** In a menu. */
  children: Item<Fields>[];
  /** The viewer is editing in context, and may edit it. */
  isEditable: boolean;
}

export interface Block<Fields = AnyFields> extends Values<Fields> {
  type: string;
  /** In the block editor only: the paths of its fields that hold other blocks. */
  editor?: { blockLists: string[] };
}

interface PageLink {
  number: number;
  href: string;
}

export interface PaginationValue {
  currentPage: number;
  totalPages: number;
  totalRows: number;
  /** The first, the last, and those near the current one. */
  pages: PageLink[];
  previous?: PageLink;
  next?: PageLink;
  labels: { pagination: string; previous: string; next: string };
}

/** A part of an interface that `<Control>` can draw. */
export interface ControlValue {
  id: string;
  type: string;
  children: ControlValue[];
}

interface CommonProps {
  /** The page is being edited in context, or the block is in its editor. */
  isEditing: boolean;
  /** The request parameters that the view's file lists in `export const parameters`. */
  parameters: Record<string, string | undefined>;
}

/** What the style of any interface gets, and all that a form needs. */
export interface InterfaceProps extends CommonProps {
  controls: ControlValue[];
}

/** For a list, a menu or a breadcrumb. */
export interface ListProps<Fields = AnyFields> extends InterfaceProps {
  items: Item<Fields>[];
  /** Absent while all fits on one page. */
  pagination?: PaginationValue;
  /** What to say in the place of no items. */
  emptyText: string;
}

export interface DetailsProps<Fields = AnyFields> extends InterfaceProps {
  item: Item<Fields>;
}

/** A text in pieces, of which those that the visitor searched for are matches. */
type MatchedText = { text: string; isMatch: boolean }[];

export interface SearchProps extends InterfaceProps {
  /** Absent in an interface that has only the search box. */
  search?: {
    query: string;
    /** Absent while search is not available. */
    total?: number;
    summary: string;
    didYouMean?: { label: string; text: string; href: string };
    results: {
      id: string;
      href?: string;
      title: MatchedText;
      snippet: MatchedText;
      section: string;
      publishedAt?: string;
    }[];
    facets: {
      id: string;
      name: string;
      choices: { text: string; href: string; count?: string; isChosen: boolean }[];
    }[];
  };
  pagination?: PaginationValue;
}

export interface BlockProps<Fields = AnyFields> extends CommonProps {
  block: Block<Fields>;
  /** The chosen option of each `<choice>`. */
  choices: Record<string, string>;
  /** Given to a type with `isPageHeading` that opens a page. */
  pageTitle?: string;
}

/** What a website has chosen under Appearance, in any theme. Its colours and fonts come as CSS variables. */
interface CommonSettings {
  logo: FileValue | null;
  logoOnDark: FileValue | null;
  colourScheme: 'light' | 'dark' | 'system';
}

/** `Settings` are the theme's own. An empty one is null. */
export interface LayoutProps<Settings = AnyFields> extends CommonProps {
  website: { name: string; homeUrl: string };
  /** A language tag, such as `pt-BR`. */
  locale: string;
  /** Of the page, or of the item that it shows. */
  title: string;
  appearance: CommonSettings & Settings;
}
