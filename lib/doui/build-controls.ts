import type { ControlDefinition, InterfaceKind } from '@/lib/definitions';
import type { Control, InterfaceRequest, PageLink, PaginationControl, SourceData } from './types';

const DEFAULT_CONTROLS: Partial<Record<InterfaceKind, ControlDefinition[]>> = {
  list: [{ type: 'lum_list', id: 'list' }],
  quickList: [{ type: 'lum_list', id: 'list' }],
  details: [{ type: 'lum_details', id: 'autoLayout.details' }],
};

/** The declared controls, or those that the interface's type supplies, filled with the source's data. */
export function buildControls(request: InterfaceRequest, { rows, totalPages = 1 }: SourceData): Control[] {
  const { definition, text } = request;
  const fields = (definition.source?.fields ?? [])
    .filter(({ display }) => display)
    .map(({ id, name, dataType, roles }) => ({ id, name: text(name), dataType, roles }));
  const data = { label: text(definition.name), fields, rows };
  const declared = definition.controls.length > 0 ? definition.controls : DEFAULT_CONTROLS[definition.kind];

  return (declared ?? []).flatMap(({ type, id }): Control[] => {
    switch (type) {
      case 'lum_list': {
        const isQuickList = definition.kind === 'quickList';
        const table: Control = {
          ...data,
          type: 'lum_tabularData',
          id: `${id}.tabulardata`,
          isQuickList,
          emptyText: text('STR_NO_ITEMS'),
        };
        return totalPages > 1 ? [table, pagination(request, `${id}.pagination`, totalPages)] : [table];
      }
      case 'lum_details':
      case 'lum_menu':
      case 'lum_breadcrumb':
      case 'lum_pageHeading':
        return rows.length > 0 ? [{ ...data, type, id }] : [];
      default:
        return [];
    }
  });
}

function pagination(
  { pageNumber, hrefOfPage, text }: InterfaceRequest,
  id: string,
  totalPages: number,
): PaginationControl {
  const exists = (number: number): boolean => number >= 1 && number <= totalPages;
  const link = (number: number): PageLink => ({ number, href: hrefOfPage(number) });
  const shown = new Set([1, pageNumber - 1, pageNumber, pageNumber + 1, totalPages].filter(exists));
  return {
    type: 'lum_pagination',
    id,
    currentPage: pageNumber,
    totalPages,
    pages: [...shown].map(link),
    previous: exists(pageNumber - 1) ? link(pageNumber - 1) : undefined,
    next: exists(pageNumber + 1) ? link(pageNumber + 1) : undefined,
    labels: { pagination: text('STR_PAGINATION'), previous: text('STR_PREVIOUS'), next: text('STR_NEXT') },
  };
}
