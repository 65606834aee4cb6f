import { didYouMean } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import type { FieldDefinition } from '@/lib/definitions/fields';
import type { FolderReader } from './folder-reader';
import { splitAlias } from './read-field';
import { isTrue, isTypo } from './report';
import type { FilterDefinition, FilterGroup, SourceDefinition } from './types';
import { OPERATORS } from './vocabulary';

const DIRECTIONS = ['ascending', 'descending', 'asc', 'desc'];

export function filtersIn(group: FilterGroup): FilterDefinition[] {
  return group.members.flatMap((member) => ('members' in member ? filtersIn(member) : member));
}

/** A typo of a declared field is an error. Any other unknown name may be a field that only LumisXP adds, so the rest still runs. */
export function findField(
  reader: FolderReader,
  element: XmlElement,
  idOrSql: string,
  fields: FieldDefinition[],
): FieldDefinition | undefined {
  const { id } = splitAlias(idOrSql);
  const found =
    fields.find((field) => field.id === id) ??
    fields.find((field) => field.id.toLowerCase() === id.toLowerCase()) ??
    fields.find(({ aliases }) => aliases?.some(({ name, prefix }) => name === id && !prefix));
  if (found) return found;
  const ids = fields.map((field) => field.id);
  const advice = didYouMean(id, ids);
  const declaredIds = fields
    .filter(({ origin, isAdded }) => origin !== 'implicit' && !isAdded)
    .map((field) => field.id);
  return isTypo(id, declaredIds)
    ? reader.error(element, `There is no field "${id}".${advice}`)
    : reader.warn(element, `There is no field "${id}", so this <${element.name}> cannot be used.${advice}`);
}

export function readFilters(reader: FolderReader, element: XmlElement, fields: FieldDefinition[]): FilterGroup {
  const { concatenationType = 'and' } = element.attributes;
  const concatenation = reader.oneOf(element, 'concatenation type', concatenationType, ['and', 'or']);
  const members = element.elements.flatMap<FilterGroup['members'][number]>((child) => {
    if (child.name === 'filters') return readFilters(reader, child, fields);
    if (child.name === 'filter') return readFilter(reader, child, fields) ?? [];
    return [];
  });
  return { isOr: concatenation === 'or', members };
}

function readFilter(
  reader: FolderReader,
  element: XmlElement,
  fields: FieldDefinition[],
): FilterDefinition | undefined {
  const { attributes } = element;
  const id = attributes.id ?? reader.required(element, 'fieldId');
  const field = findField(reader, element, attributes.fieldId ?? id, fields);
  const operator = reader.oneOf(
    element,
    'operator',
    attributes.operator ?? 'equal',
    OPERATORS,
    'The filter cannot be used.',
  );
  // A fixed filter that cannot be used stays, and matches nothing: dropping it would show the rows that it was to hide.
  const usableField = operator && field;
  if (!usableField && attributes.value === undefined) return undefined;
  const fromParameter = /^\$\{param\.(\w+)\}$/.exec(attributes.value ?? '')?.[1];
  const value = fromParameter ? undefined : attributes.value;
  if (value?.includes('${')) {
    reader.warn(
      element,
      'The only expression that a filter’s value can be is ${param.name}. This one is read as text.',
    );
  }
  const isFixed = value !== undefined || operator === 'isNull' || operator === 'isNotNull';
  const hidden = isFixed || isTrue(attributes.hidden, fromParameter !== undefined);
  const defaultParameter = hidden ? undefined : id.replace(/[^\w.-]/g, '_');
  const parameter = fromParameter ?? attributes.requestParameterName ?? defaultParameter;
  return {
    id,
    fieldId: usableField?.id ?? '',
    name: attributes.name,
    operator: operator ?? 'equal',
    value,
    defaultValue: attributes.defaultValue,
    parameter: isFixed ? undefined : parameter,
    hidden,
    required: isTrue(attributes.required),
    showItems: isTrue(attributes.showItems ?? attributes.doLookup, true),
    hidesAll: !isTrue(attributes.showAll, true),
  };
}

export function readOrder(
  reader: FolderReader,
  element: XmlElement,
  fields: FieldDefinition[],
): SourceDefinition['orderBy'] {
  return element.all('field').flatMap((child) => {
    const field = findField(reader, child, reader.required(child, 'id'), fields);
    const direction = reader.oneOf(
      child,
      'direction',
      child.attributes.direction ?? 'asc',
      DIRECTIONS,
      'It is ascending.',
    );
    return field ? { fieldId: field.id, isDescending: direction?.startsWith('desc') ?? false } : [];
  });
}
