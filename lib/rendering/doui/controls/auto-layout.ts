import {
  control,
  findInterface,
  isSql,
  type ControlDefinition,
  type SourceDefinition,
} from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { Control } from './control';
import { inputFor } from './widgets';

const REACH = ['publishToPrincipals', 'publishToServiceInstances'];
const SEARCH = ['slug', 'seoTitle', 'seoDescription', 'seoNoIndex'];

/** The controls that stand for others, unless their definition gives them children of its own. */
export class AutoLayout extends Control {
  override buildSubControls(): ControlDefinition[] {
    const { type, id, children } = this.definition;
    const source = this.source?.definition;
    const inputs = (fields: FieldDefinition[]): ControlDefinition[] =>
      fields.map((field) => control(inputFor(field), { id: field.id }));
    if (children.length > 0 && (type === 'lum_propertyPage' || type === 'lum_list')) return children;
    switch (type) {
      case 'lum_autoLayoutContentList':
        return [control('lum_form', {}, control('lum_list', { id: 'list' })), ...children];
      case 'lum_autoLayoutDetails':
        return [control('lum_details', { id: `${id}.details` }), ...children];
      case 'lum_list':
      case 'lum_adminList':
        return [
          control('lum_filters', { id: `${id}.filters` }),
          control('lum_tabularData', { id: `${id}.tabulardata` }),
          control('lum_pagination', { id: `${id}.pagination` }),
          ...children,
        ];
      case 'lum_propertyPage':
        return [
          control('lum_autoLayoutFields', { id: 'autoLayoutFields' }),
          control('lum_autoLayoutMetaDataInformation'),
          control('lum_interfaceButtons', {}, control('lum_okButton'), control('lum_cancelButton')),
        ];
      case 'lum_autoLayoutMetaDataInformation':
        return source && this.context.request.definition.isAdministration ? this.metaData(source, inputs) : [];
      default: {
        // A key is typed only where nothing else can supply it: as text, for a new row of another database.
        const takesKey = source?.storage === 'external' && this.context.request.definition.kind !== 'edit';
        const isTyped = (field: FieldDefinition): boolean =>
          !field.roles.includes('isPrimaryKey') ||
          (takesKey && field.type.control === 'lum_inputText' && !field.type.newKey);
        return [
          ...inputs(
            source?.fields.filter(
              (field) => field.origin === 'stored' && field.display && !isSql(field) && isTyped(field),
            ) ?? [],
          ),
          ...children,
        ];
      }
    }
  }

  /** All content can be scheduled, and all that has a page of its own can be found by search engines. */
  private metaData(
    source: SourceDefinition,
    inputs: (fields: FieldDefinition[]) => ControlDefinition[],
  ): ControlDefinition[] {
    const own = (ids: string[]): ControlDefinition[] =>
      inputs(
        ids.flatMap((id) =>
          source.allFields.filter((field) => field.id === id && (field.isAdded ?? field.origin === 'implicit')),
        ),
      );
    const group = (title: string, members: ControlDefinition[]): ControlDefinition[] =>
      members.length > 0 ? [control('lum_controlGroup', { id: title, title, collapsed: 'true' }, ...members)] : [];
    const isContent = source.isContent && source.storage === 'portal';
    const dates = ['publishStartDate', 'publishEndDate'].filter((id) => isContent || source.metaData.includes(id));
    const hasPage = !!findInterface(this.context.service, 'details', source.id);
    return [
      ...own(['tags', 'highlight', 'highlightEndDate']),
      ...group('STR_SCHEDULE_AND_REACH', own([...dates, ...REACH.filter((id) => source.metaData.includes(id))])),
      ...group('STR_SEARCH_ENGINES', isContent && hasPage ? [control('lum_searchPreview'), ...own(SEARCH)] : []),
    ];
  }
}
