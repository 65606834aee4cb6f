import type { BlueprintField, TypeBlueprint } from './blueprint';
import { filterOf, isLong, traitsOf } from './data-types';
import { KEY_FIELD, writeField } from './write-field';
import { writeControl, writeDouiDefinition, writeServiceDefinition } from './write-service';
import { type FolderFiles, StringsWriter } from './write-strings';
import { type Attributes, element, type Lines, textElement, wrapper } from './write-xml';

const SOURCE_ID = 'item';
const ROWS_PER_PAGE = { list: 10, cards: 12, table: 25 };
const QUICK_LIST_ROWS = 3;
const ADMIN_COLUMNS = 2;

/** Without `publishStartDate`, which would show the date on each item. All content can be scheduled. */
const META_DATA = ['workflow', 'versioning', 'multiLanguage', 'publishToPrincipals'];

function rolesOf(own: BlueprintField, type: TypeBlueprint): Attributes {
  const { id } = own;
  const body = type.fields.find((field) => traitsOf(field).role === 'body');
  return {
    // An item without a title has no address, and no name in a list.
    ...(id === type.titleFieldId && { isPrimaryName: true, required: true }),
    isIntroduction: id === type.summaryFieldId,
    isIntroductionImage: id === type.imageFieldId,
    isDetail: id === body?.id,
    showName: isLong(own) && id !== body?.id && id !== type.summaryFieldId,
  };
}

function writeFilters(field: BlueprintField): Lines {
  const fieldId = field.id;
  const filter = filterOf(field);
  if (filter === 'range') {
    return [
      ...element('filter', { id: `${fieldId}-from`, fieldId, name: 'STR_FILTER_FROM', operator: 'greaterThanOrEqual' }),
      ...element('filter', { id: `${fieldId}-to`, fieldId, name: 'STR_FILTER_TO', operator: 'lessThanOrEqual' }),
    ];
  }
  // The parameter `page` is the pagination's.
  const id = fieldId === 'page' ? 'page-is' : fieldId;
  return element('filter', { id, fieldId, operator: filter === 'words' ? 'like' : undefined });
}

function writeOrder({ order }: TypeBlueprint): Lines {
  if (!order) return [];
  const direction = order.isDescending ? 'descending' : 'ascending';
  return wrapper('orderBy', element('field', { id: order.fieldId, direction }));
}

/** An interface's source, which reads only these fields. */
function writeReading(fieldIds: string[], ...more: Lines[]): Lines {
  const fields = [...new Set(fieldIds)].map((id) => element('field', { id }));
  return wrapper('sources', element('source', { id: SOURCE_ID }, wrapper('fields', ...fields), ...more));
}

function writeInterfaces(type: TypeBlueprint): Lines[] {
  const { layout, titleFieldId } = type;
  const fieldsNamed = (ids: string[]): BlueprintField[] =>
    ids.flatMap((id) => type.fields.filter((field) => field.id === id));
  const filtered = fieldsNamed(type.filterFieldIds);
  const listed = fieldsNamed(type.listedFieldIds).filter((field) => !traitsOf(field).standsAlone);
  const listedIds = [titleFieldId, ...listed.map(({ id }) => id)];
  const listControls = wrapper('controls', writeControl('lum_autoLayoutContentList', { id: 'autoLayout', layout }));
  const filters = wrapper('filters', ...filtered.map(writeFilters));
  const list = writeReading(listedIds, filters, writeOrder(type), textElement('maxRows', ROWS_PER_PAGE[layout]));
  const quickList = writeReading(listedIds, writeOrder(type), textElement('maxRows', QUICK_LIST_ROWS));

  const isBrief = (field: BlueprintField): boolean => !!filterOf(field) && traitsOf(field).role !== 'summary';
  const columns = listed.filter((field) => isBrief(field) && field.id !== titleFieldId);
  const choices = filtered.filter((field) => filterOf(field) === 'value' && field.id !== titleFieldId);
  const administration = writeReading(
    [titleFieldId, ...columns.slice(0, ADMIN_COLUMNS).map(({ id }) => id)],
    wrapper('filters', ...[...fieldsNamed([titleFieldId]), ...choices].map(writeFilters)),
  );
  const details = writeControl('lum_autoLayoutDetails', { id: 'autoLayout', layout: 'facts' });
  return [
    element('interface', { id: 'list' }, list, listControls),
    element('interface', { id: 'quicklist' }, quickList, listControls),
    element('interface', { id: 'details' }, wrapper('controls', details)),
    element('interface', { id: 'administration' }, administration),
  ];
}

export function writeType(id: string, type: TypeBlueprint): FolderFiles {
  const strings = new StringsWriter();
  const name = strings.add('name', type.name);
  const itemName = strings.add('itemName', type.itemName);
  const fields = type.fields.map((field) => writeField(field, strings, { attributes: rolesOf(field, type) }));
  const source = element(
    'source',
    { id: SOURCE_ID, type: 'contentTable' },
    wrapper('fields', KEY_FIELD, ...fields),
    wrapper('metaData', ...META_DATA.map((each) => element(each))),
  );
  const service = element('service', { id, name, type: 'lum_content', sideBar: 'content', icon: type.icon });
  return {
    'servicedefinition.xml': writeServiceDefinition(service, [
      element('interface', { id: 'list', name: 'STR_LIST', type: 'lum_contentList' }),
      element('interface', { id: 'quicklist', name: 'STR_QUICK_LIST', type: 'lum_contentQuickList' }),
      element('interface', { id: 'details', name: itemName, type: 'lum_contentDetails' }),
      element('interface', { id: 'administration', name: 'STR_ADMINISTRATION', type: 'lum_contentAdministrationList' }),
      element('interface', { id: 'add', name: 'STR_ADD', type: 'lum_contentAdministrationAddPropertyPage' }),
      element('interface', { id: 'edit', name: 'STR_EDIT', type: 'lum_contentAdministrationEditPropertyPage' }),
    ]),
    'douidefinition.xml': writeDouiDefinition([source], writeInterfaces(type)),
    ...strings.files(),
  };
}
