import { MARKER } from '@/lib/base/routing';
import { type FilterDefinition, filtersIn, type SourceDefinition } from '@/lib/definitions/catalog';
import { comparedField, type FieldDefinition, type FieldType, type Option } from '@/lib/definitions/fields';
import { categoriesInUse, optionsOf } from '@/lib/features/sources';
import { shareBetweenPages } from '@/lib/model/urls';
import { withLocks } from '../editing/form-locks';
import { withTranslations } from '../editing/translation-states';
import { withUpcoming } from '../editing/upcoming-versions';
import type { Widget } from '../field-view';
import { sortLinks } from '../list-order';
import { MENU_STYLES, menuHtml } from '../menus/menu-html';
import { hasFoldingMenu } from '../menus/menu-rows';
import { hrefOnPage } from '../parameter-paths/parameter-links';
import { keyOf } from '../request';
import type { InputView, PageLink } from '../views';
import { formLinks, screenHref } from './buttons';
import { Control } from './control';

const ROWS_VIEWS = {
  lum_details: 'details',
  lum_menu: 'menu',
  lum_breadcrumb: 'breadcrumb',
  lum_pageHeading: 'pageHeading',
} as const;

const LAYOUTS = ['cards', 'table', 'facts'] as const;

/** The controls that show a source's rows. */
export class Rows extends Control {
  /** It may be named by a control that stands for this one. */
  private get layout(): (typeof LAYOUTS)[number] | undefined {
    const named = [this, this.parent, this.parent?.parent, this.parent?.parent?.parent];
    return LAYOUTS.find((layout) => named.some((each) => each?.definition.attributes.layout === layout));
  }

  override async setRenderData(): Promise<void> {
    const { context, definition } = this;
    const { kind, name, actions } = context.request.definition;
    const { rows = [], fields = [] } = (await this.source?.load()) ?? {};
    const data = { label: context.localize(this.attributes.name ?? name), fields, rows, layout: this.layout };
    const { page, nesting } = context.request;
    const isHeader = definition.type === 'lum_menu' && this.source?.definition.storage === 'websiteMenu';
    if (isHeader && page && rows.length > 0 && hasFoldingMenu(context.request)) {
      this.view = { ...data, kind: 'menu', html: menuHtml(page, 'header', rows) };
      if (rows.some(({ children }) => children?.length)) nesting?.insertions.push(MENU_STYLES);
      return;
    }
    if (definition.type !== 'lum_tabularData') {
      if (rows.length > 0) this.view = { ...data, kind: ROWS_VIEWS[definition.type as keyof typeof ROWS_VIEWS] };
      return;
    }
    const filters = this.source ? filtersIn(this.source.definition.filters) : [];
    const isFiltered = filters.some(({ parameter }) => parameter && context.parameters.get(parameter));
    const emptyKey = kind === 'adminList' ? 'STR_NO_ROWS' : 'STR_NO_ITEMS';
    const emptyText = context.localize(isFiltered ? 'STR_NO_MATCHES' : emptyKey);
    if (kind !== 'adminList' && this.parent?.definition.type !== 'lum_adminList') {
      this.view = { ...data, kind: 'list', isQuickList: kind === 'quickList', emptyText };
      return;
    }
    const source = this.source?.definition;
    const translated = source && !context.request.page ? await withTranslations(context, source, rows) : rows;
    const dated = source && !context.request.page ? await withUpcoming(context, source, translated) : translated;
    const locked = source && !context.request.page ? await withLocks(context, source, dated) : dated;
    const editHref = await formLinks(context, 'edit');
    const linked = locked.map((row) => ({
      ...row,
      href: editHref(row.id) ?? screenHref(context, 'details', undefined, row.id),
    }));
    const selectText = actions.length > 0 ? context.localize('STR_SELECT') : undefined;
    this.view = {
      ...data,
      rows: linked,
      kind: 'adminList',
      emptyText,
      selectText,
      openText: context.localize('STR_OPEN'),
      selectAllText: context.localize('STR_SELECT_ALL'),
      translationsText: context.localize('STR_TRANSLATIONS'),
      sorts: sortLinks(context, fields),
      isInAdmin: !context.request.page,
    };
  }
}

export class Pagination extends Control {
  override async setRenderData(): Promise<void> {
    const { context } = this;
    const { request } = context;
    const { total = 0, limit = Infinity, rows = [] } = (await this.source?.load()) ?? {};
    if (request.definition.kind === 'quickList' || this.source !== context.source()) return;
    const currentPage = request.pageNumber;
    const totalPages = Math.max(1, Math.ceil(total / limit));
    const link = (number: number): PageLink | undefined =>
      number >= 1 && number <= totalPages ? { number, href: request.hrefOfPage(number) } : undefined;
    const shownNumbers = new Set([1, currentPage - 1, currentPage, currentPage + 1, totalPages]);
    const rowsBefore = currentPage > 1 ? (currentPage - 1) * limit : 0;
    this.view = {
      kind: 'pagination',
      currentPage,
      totalPages,
      totalRows: total,
      startRow: rows.length > 0 ? rowsBefore + 1 : 0,
      endRow: rowsBefore + rows.length,
      pages: [...shownNumbers].flatMap((number) => link(number) ?? []),
      previous: link(currentPage - 1),
      next: link(currentPage + 1),
      labels: {
        pagination: context.localize('STR_PAGINATION'),
        previous: context.localize('STR_PREVIOUS'),
        next: context.localize('STR_NEXT'),
      },
    };
  }
}

const FILTER_WIDGETS: Partial<Record<FieldType['comparesAs'], Widget>> = {
  number: 'number',
  date: 'date',
  dateTime: 'date',
  time: 'time',
};

export class Filters extends Control {
  override async setRenderData(): Promise<void> {
    const { context, source } = this;
    const { request, parameters } = context;
    if (!source || request.definition.kind === 'quickList') return;
    const formId = `lum-${keyOf(request)}-${context.controls.indexOf(this)}`;
    const shown = filtersIn(source.definition.filters).filter(({ hidden, parameter }) => !hidden && parameter);
    const views = await Promise.all(shown.map((filter) => this.input(filter, formId)));
    const inputs = views.filter((input) => input !== undefined);
    if (inputs.length === 0) return;
    const inputNames = inputs.map(({ name }) => name);
    const otherParameters = [...parameters].filter(
      ([name]) => !inputNames.includes(name) && !['page', 'lumII', 'lumForm', MARKER].includes(name),
    );
    // On a page, the marker lists the parameters that the page cache must tell apart.
    const markedNames = new Set([...inputNames, ...otherParameters.map(([name]) => name)]);
    this.view = {
      kind: 'filters',
      formId,
      action: request.path,
      hidden: request.page ? [...otherParameters, [MARKER, [...markedNames].join('.')]] : otherParameters,
      inputs,
      submitText: context.localize('STR_FILTER'),
      clear: inputNames.some((name) => parameters.get(name))
        ? { href: hrefOnPage(request, new URLSearchParams(otherParameters)), text: context.localize('STR_CLEAR') }
        : undefined,
    };
  }

  /** They are the same on each page of a list, and whatever is chosen. */
  private choicesOf(source: SourceDefinition, field: FieldDefinition): Promise<Option[]> {
    const { page, instance, definition, placed } = this.context.request;
    const read = (): Promise<Option[]> => optionsOf(this.context, source, comparedField(field));
    if (!page || definition.isAdministration) return read();
    return shareBetweenPages(
      page,
      ['choices', instance.id, definition.id, source.id, field.id, placed?.properties],
      read,
    );
  }

  private async input(filter: FilterDefinition, form: string): Promise<InputView | undefined> {
    const { context, source } = this;
    const field = source?.definition.allFields.find(({ id }) => id === filter.fieldId);
    if (!source || !field) return undefined;
    const yesAndNo = [
      { value: 'true', text: context.localize('STR_YES') },
      { value: 'false', text: context.localize('STR_NO') },
    ];
    const offersChoices = filter.showItems && !filter.operator.startsWith('like');
    const compared = comparedField(field);
    const isBoolean = compared.type.comparesAs === 'boolean';
    let options = isBoolean ? yesAndNo : [];
    if (!isBoolean && offersChoices) options = await this.choicesOf(source.definition, field);
    if (field.type.listsItems === 'categories') {
      options = await categoriesInUse(context, source.definition, filter, options);
    }
    const isChosen =
      field.roles.includes('isFolder') ||
      field.type.listsItems ||
      compared.type.namesItem ||
      ((field.lookup ?? field.choices) && field.origin === 'stored');
    if (offersChoices && isChosen && options.length === 0) return undefined;
    const widget = FILTER_WIDGETS[compared.type.comparesAs] ?? 'text';
    const fieldName = context.localize(field.name);
    const name = filter.parameter ?? filter.id;
    const defaultValue = filter.defaultValue?.startsWith('lum_') ? '' : (filter.defaultValue ?? '');
    const value = context.parameters.get(name) ?? defaultValue;
    // While nothing is chosen all rows are shown, and the input must say so.
    const all = filter.hidesAll && value ? [] : [{ value: '', text: context.localize('STR_ALL') }];
    return {
      kind: 'input',
      widget: options.length > 0 ? 'select' : widget,
      htmlId: `${form}-${name}`,
      name,
      label: filter.name ? context.localize(filter.name).replace('{0}', () => fieldName) : fieldName,
      value,
      options: options.length > 0 ? [...all, ...options] : [],
      isRequired: false,
      isReadOnly: false,
      form,
    };
  }
}
