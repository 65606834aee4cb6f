import type { Catalog, DataType, FieldRole, InterfaceDefinition } from '@/lib/definitions';
import type { InterfaceInstance } from '@/lib/structure';
import type { Destination, Visit } from '@/lib/urls';

/** What the interfaces of one page share. */
export interface PageRequest extends Visit {
  catalog: Catalog;
  locale: string;
  /** Absent on the page that says "not found". */
  destination?: Destination;
}

export interface InterfaceRequest extends PageRequest {
  placed: InterfaceInstance;
  definition: InterfaceDefinition;
  pageNumber: number;
  hrefOfPage: (pageNumber: number) => string;
  text: (key: string) => string;
}

export interface FieldView {
  id: string;
  name: string;
  dataType: DataType;
  roles: FieldRole[];
}

export interface Row {
  id: string;
  href?: string;
  /** Formatted for the locale, by field id. Only an `html` field's value is markup. */
  values: Record<string, string>;
  published?: { iso: string; text: string };
  /** The row leads to the page being shown, or to a section that holds it. */
  current?: 'page' | 'section';
  /** Its language, where that differs from the page's. */
  lang?: string;
  children?: Row[];
}

export interface SourceData {
  rows: Row[];
  totalPages?: number;
}

export type Source = (request: InterfaceRequest) => Promise<SourceData>;

export interface PageLink {
  number: number;
  href: string;
}

export interface RowsControl<Type extends string> {
  type: Type;
  id: string;
  label: string;
  fields: FieldView[];
  rows: Row[];
}

export interface TabularDataControl extends RowsControl<'lum_tabularData'> {
  isQuickList: boolean;
  emptyText: string;
}

export interface PaginationControl {
  type: 'lum_pagination';
  id: string;
  currentPage: number;
  totalPages: number;
  pages: PageLink[];
  previous?: PageLink;
  next?: PageLink;
  labels: { pagination: string; previous: string; next: string };
}

export interface NoticeControl {
  type: 'lum_notice';
  id: string;
  title: string;
  message: string;
  link: { href: string; text: string };
}

/** A control with its render data, which a view turns into markup. */
export type Control =
  | TabularDataControl
  | PaginationControl
  | NoticeControl
  | RowsControl<'lum_details'>
  | RowsControl<'lum_menu'>
  | RowsControl<'lum_breadcrumb'>
  | RowsControl<'lum_pageHeading'>;

export interface RenderedInterface {
  id: string;
  interfaceId: string;
  holder: string;
  controls: Control[];
}
