import {
  control,
  type ControlDefinition,
  findInterface,
  isSql,
  isTrue,
  type SourceDefinition,
} from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { homePageOf, primaryContentOn } from '@/lib/model/urls';
import { Control } from './control';
import { layoutOptions } from './input-options';
import { inputFor } from './widgets';

const REACH_FIELDS = ['publishToPrincipals', 'publishToServiceInstances'];
const SEO_FIELDS = ['slug', 'seoTitle', 'seoDescription', 'seoNoIndex'];

function inputsFor(fields: FieldDefinition[]): ControlDefinition[] {
  return fields.map((field) => control(inputFor(field), { id: field.id }));
}

/** The controls that stand for others, unless their definition gives them children of its own. */
export class AutoLayout extends Control {
  override buildSubControls(): ControlDefinition[] {
    const { type, id, children } = this.definition;
    const source = this.source?.definition;
    if (children.length > 0 && (type === 'lum_propertyPage' || type === 'lum_list')) return children;
    switch (type) {
      case 'lum_autoLayoutContentList':
        return [control('lum_form', {}, control('lum_list', { id: 'list' }), ...this.listLink()), ...children];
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
        return source && this.context.request.definition.isAdministration ? this.metaDataControls(source) : [];
      default:
        return [...this.fieldInputs(source ? this.editableFields(source) : []), ...this.parentInput(), ...children];
    }
  }

  /** LumisXP's quick lists have a link to the whole list. Only a style that mentions it gets it. */
  private listLink(): ControlDefinition[] {
    const { service, request } = this.context;
    const list = request.styleWords?.has('listlink') && findInterface(service, 'list', this.source?.definition.id);
    return list
      ? [control('lum_link', { id: `${this.definition.id}.listlink`, interfaceId: list.id, text: list.name })]
      : [];
  }

  /** A `<field>` inside the control gives that field other controls, or other attributes for its own. */
  private fieldInputs(fields: FieldDefinition[]): ControlDefinition[] {
    const overrides = this.definition.fieldOverrides ?? [];
    const inputs = fields.flatMap((field) => {
      const { attributes = {}, controls = [] } = overrides.find(({ fieldId }) => fieldId === field.id) ?? {};
      if (!isTrue(attributes.display, true)) return [];
      return controls.length > 0 ? controls : control(inputFor(field), { ...attributes, id: field.id });
    });
    const ofOthers = overrides.filter(({ fieldId }) => !fields.some(({ id }) => id === fieldId));
    return [...inputs, ...ofOthers.flatMap(({ controls }) => controls)];
  }

  /** A new page keeps the parent that its form was opened with. */
  private parentInput(): ControlDefinition[] {
    const source = this.source?.definition;
    if (!source?.isPageTree || this.context.request.definition.kind !== 'add') return [];
    const isShown = this.editableFields(source).some(({ id }) => id === 'parentContentId');
    return isShown ? [] : [control('lum_inputHidden', { id: 'parentContentId' })];
  }

  private editableFields(source: SourceDefinition): FieldDefinition[] {
    // A key is typed only where nothing else can supply it: as text, for a new row of another database.
    const takesKey = source.storage === 'external' && this.context.request.definition.kind !== 'edit';
    const only = this.attributes.fieldIds?.split(',');
    return source.fields.filter((field) => {
      if (only && !only.includes(field.id)) return false;
      if (field.origin !== 'stored' || !field.display || isSql(field)) return false;
      if (!field.roles.includes('isPrimaryKey')) return true;
      return takesKey && field.type.control === 'lum_inputText' && !field.type.newKey;
    });
  }

  /** Those that the page itself does not show. Its place is changed in the tree. */
  private pageSettings(source: SourceDefinition): FieldDefinition[] {
    const { structure, catalog, instance } = this.context.request;
    const front = homePageOf(structure, catalog, instance.channelId);
    return source.fields.filter(({ id, roles, display }) => {
      if (id === 'layout') return layoutOptions(this.context).length > 0;
      if (id === 'primaryContent') return front && primaryContentOn(structure, catalog, front.id);
      return !display && (roles.includes('isLink') || roles.includes('isIntroductionImage'));
    });
  }

  /** All content can be scheduled, and all that has a page of its own can be found by search engines. */
  private metaDataControls(source: SourceDefinition): ControlDefinition[] {
    const addedFields = source.allFields.filter((field) => field.isAdded ?? field.origin === 'implicit');
    const addedInputs = (ids: string[]): ControlDefinition[] =>
      inputsFor(ids.flatMap((id) => addedFields.filter((field) => field.id === id)));
    const group = (title: string, members: ControlDefinition[]): ControlDefinition[] =>
      members.length > 0 ? [control('lum_controlGroup', { id: title, title, collapsed: 'true' }, ...members)] : [];
    const isContent = source.isContent && source.storage === 'portal';
    const dates = ['publishStartDate', 'publishEndDate'].filter((id) => isContent || source.metaData.includes(id));
    const reach = REACH_FIELDS.filter((id) => source.metaData.includes(id));
    const primary = addedInputs(['primaryContent']);
    const hasPage = !!findInterface(this.context.service, 'details', source.id);
    // One that the source displays is among its other fields already.
    const itemLists = addedFields.filter(({ type, display }) => type.listsItems && !display);
    return [
      ...inputsFor(itemLists),
      ...addedInputs(['tags', 'highlight', 'highlightEndDate']),
      ...(source.isPageTree ? group('STR_PAGE_SETTINGS', inputsFor(this.pageSettings(source))) : primary),
      ...group('STR_SCHEDULE_AND_REACH', addedInputs([...dates, ...reach])),
      ...group(
        'STR_SEARCH_ENGINES',
        isContent && hasPage ? [control('lum_searchPreview'), ...addedInputs(SEO_FIELDS)] : [],
      ),
    ];
  }
}
