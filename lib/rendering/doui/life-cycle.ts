import { control, type ControlDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { actionUrl } from './action-url';
import { BlockEditor } from './block-editor/block-editor';
import { Account } from './controls/account';
import { AutoLayout } from './controls/auto-layout';
import { Button } from './controls/buttons';
import { ChoiceList } from './controls/choice-list';
import type { Control, DouiContext } from './controls/control';
import { CustomControl } from './controls/custom';
import { Filters, Pagination, Rows } from './controls/data';
import { FieldGroup } from './controls/field-group';
import { FieldList } from './controls/field-list';
import { Input } from './controls/input';
import { ItemPicker } from './controls/item-picker';
import { Container, CONTAINERS, Form, Link, Script, Text } from './controls/layout';
import { FocalPoint, UsedIn } from './controls/library';
import { Picker } from './controls/picker';
import { RichText } from './controls/rich-text';
import { SearchBox, SearchResults } from './controls/search';
import { Upload } from './controls/upload';
import { Validator } from './controls/validators';
import { WIDGETS } from './controls/widgets';
import { WorkflowButtons } from './editing/bulk-actions';
import { SearchPreview } from './editing/search-preview';
import { Attachment } from './questionnaire/attachment';
import { Part, Question, Step } from './questionnaire/parts';
import { Questionnaire } from './questionnaire/questionnaire';
import { type InterfaceRequest, sourceContext } from './request';
import { Source } from './source';
import type { RenderedControl } from './views';

const CLASSES: [RegExp, typeof Control][] = [
  [/^custom$/, CustomControl],
  [/Validator$/, Validator],
  [/Upload$/, Upload],
  [/^lum_(media|document)Picker$/, Picker],
  [/^lum_fieldList$/, FieldList],
  [/^lum_fieldGroup$/, FieldGroup],
  [/^lum_itemPicker$/, ItemPicker],
  [/^lum_focalPoint$/, FocalPoint],
  [/^lum_usedIn$/, UsedIn],
  [/^lum_inputHtmlEditor$/, RichText],
  [/^lum_blockEditor$/, BlockEditor],
  [/^lum_searchPreview$/, SearchPreview],
  [/^lum_workflowButtons$/, WorkflowButtons],
  [/(?<!radio)[bB]utton$/, Button],
  [/^lum_(autoLayout\w+|list|adminList|propertyPage)$/, AutoLayout],
  [/^lum_(tabularData|details|menu|breadcrumb|pageHeading)$/, Rows],
  [/^lum_pagination$/, Pagination],
  [/^lum_filters$/, Filters],
  [/^lum_form$/, Form],
  [/^lum_questionnaire$/, Questionnaire],
  [/^lum_step$/, Step],
  [/^lum_section$/, Part],
  [/^lum_question$/, Question],
  [/^lum_attachment$/, Attachment],
  [/^lum_(login|account)$/, Account],
  [/^lum_searchBox$/, SearchBox],
  [/^lum_searchResults$/, SearchResults],
  [/^lum_link$/, Link],
  [/^lum_script$/, Script],
];

function fieldOf({ field, id, attributes }: ControlDefinition, context: DouiContext): FieldDefinition | undefined {
  const fields = context.source(attributes.sourceId)?.definition.allFields;
  return field ?? fields?.find((candidate) => candidate.id === (attributes.dataId ?? id));
}

function classOf({ type }: ControlDefinition, field: FieldDefinition | undefined): typeof Control {
  if (type === 'lum_checkBoxList' && field?.type.comparesAs === 'entries') return ChoiceList;
  const match = CLASSES.find(([pattern]) => pattern.test(type));
  if (match) return match[1];
  if (WIDGETS[type]) return Input;
  return CONTAINERS[type] ? Container : Text;
}

/** The stages that every request has: `init`, `buildSubControls` and `loadFromRequest`. */
export function buildControls(request: InterfaceRequest, submitted?: Record<string, string[]>): DouiContext {
  const base = sourceContext(request);
  const definitions = [...base.sources, ...request.service.sources];
  const isPaged = (): boolean => context.controls.some((instance) => instance instanceof Pagination);
  const sources = definitions.map((definition) => new Source(definition, request, base, isPaged));
  const context: DouiContext = {
    ...base,
    request,
    submitted,
    controls: [],
    errors: new Map(),
    source: (id) => (id ? sources.find(({ definition }) => definition.id === id) : base.sources[0] && sources[0]),
    takesFiles: () => context.controls.some((instance) => instance instanceof Attachment),
    actionUrl: (actionId) => actionUrl(request, actionId, context.takesFiles()),
    subForm: (owner, roots, values) =>
      populate({ ...context, controls: [], errors: new Map(), submitted: values }, roots, owner),
  };
  const { controls, actions } = request.definition;
  const holdsForm = (definition: ControlDefinition): boolean =>
    /^lum_(form|autoLayoutContentList)$/.test(definition.type) || definition.children.some(holdsForm);
  const needsForm = actions.length > 0 && !controls.some(holdsForm);
  return populate(context, needsForm ? [control('lum_form', {}, ...controls)] : controls);
}

function populate(context: DouiContext, roots: ControlDefinition[], owner?: Control): DouiContext {
  function build(definition: ControlDefinition, parent?: Control): Control {
    const ControlClass = classOf(definition, fieldOf(definition, context));
    const built = new ControlClass(definition, context, parent);
    context.controls.push(built);
    built.init();
    built.children.push(...built.buildSubControls().map((child) => build(child, built)));
    return built;
  }
  for (const root of roots) build(root, owner);
  for (const instance of context.controls) instance.loadFromRequest?.();
  return context;
}

/** The last stage of a request that renders. */
export async function setRenderData({ controls }: DouiContext): Promise<RenderedControl[]> {
  for (const instance of controls) await instance.prepareRender?.();
  for (const instance of controls) await instance.setRenderData?.();
  const toRendered = ({ definition: { type, id }, view, ownData, children }: Control): RenderedControl => ({
    type,
    id,
    view,
    ownData,
    children: children.filter((child) => !(child instanceof Validator)).map(toRendered),
  });
  return controls.filter(({ parent }) => !parent).map(toRendered);
}
