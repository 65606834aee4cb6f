import type { SourceDefinition } from '@/lib/definitions/catalog';
import { type FieldDefinition, hasParts } from '@/lib/definitions/fields';
import type { InterfaceRequest } from './request';
import type { AdminListView } from './views';

const ORDER_PARAMETER = 'lumOrderBy';

/** The order that a column's heading has asked for, among the fields that the list shows. */
export function requestedOrder(
  parameters: URLSearchParams,
  fields: FieldDefinition[],
): SourceDefinition['orderBy'] | undefined {
  const [, fieldId, descending] = /^(.*?)( DESC)?$/s.exec(parameters.get(ORDER_PARAMETER) ?? '') ?? [];
  return fieldId && fields.some(({ id }) => id === fieldId) ? [{ fieldId, isDescending: !!descending }] : undefined;
}

/** A relation's key or a reference would sort by id, and not by the name that it shows. */
function isSortable(field: FieldDefinition): boolean {
  const isKey = field.type.namesItem ?? (field.lookup && field.origin === 'stored');
  return !field.id.includes('.') && !isKey && !hasParts(field);
}

export function sortLinks(
  { parameters, request }: { parameters: URLSearchParams; request: InterfaceRequest },
  fields: FieldDefinition[],
): AdminListView['sorts'] {
  const [current] = requestedOrder(parameters, fields) ?? [];
  const otherParameters = [...parameters].filter(([name]) => ![ORDER_PARAMETER, 'page', 'lumForm'].includes(name));
  const sortable = request.page ? [] : fields.filter(isSortable);
  const currentDirection = current?.isDescending ? 'descending' : 'ascending';
  return Object.fromEntries(
    sortable.map(({ id }) => {
      const direction = current?.fieldId === id ? currentDirection : undefined;
      const query = new URLSearchParams([
        ...otherParameters,
        [ORDER_PARAMETER, direction === 'ascending' ? `${id} DESC` : id],
      ]);
      return [id, { direction, href: `${request.path}?${query.toString()}` }];
    }),
  );
}
