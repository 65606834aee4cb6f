import { control, isSql, type ControlDefinition, type FieldDefinition } from '@/lib/definitions';
import { Control } from './control';
import { inputFor } from './widgets';

const META_DATA_INPUTS = ['publishStartDate', 'publishEndDate', 'highlight', 'highlightEndDate', 'publishToPrincipals'];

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
        return this.context.request.definition.isAdministration
          ? inputs(
              source?.allFields.filter(
                (field) => META_DATA_INPUTS.includes(field.id) && source.metaData.includes(field.id),
              ) ?? [],
            )
          : [];
      default: {
        // A key is typed only where nothing else can supply it: as text, for a new row of another database.
        const takesKey = source?.storage === 'external' && this.context.request.definition.kind !== 'edit';
        const isTyped = (field: FieldDefinition): boolean =>
          !field.roles.includes('isPrimaryKey') || (takesKey && field.dataType === 'string');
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
}
