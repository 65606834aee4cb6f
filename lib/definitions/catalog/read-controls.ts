import { didYouMean } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import type * as Extension from '@/lib/definitions/extensions';
import type { FolderReader } from './folder-reader';
import { readConditions } from './read-conditions';
import { checkPattern, readOptions } from './read-field';
import { findSourceId } from './read-source';
import type { ControlDefinition, ControlType, InterfaceKind } from './types';
import { CONTROL_TYPES, UPLOAD_TEXTS } from './vocabulary';

/** Children of a control that describe it, and are no controls themselves. */
const PARTS = ['onClick', 'options', 'option', 'data', 'buttons', 'messages', 'shownIf'];

const NOT_AN_INPUT = /Validator$|(?<!radio)[bB]utton$|^lum_(label|script|html|link|div|span|table|controlGroup)$/;

const CONTROL_METHODS: (keyof Extension.Control)[] = [
  'setRenderData',
  'setValueFromSource',
  'loadFromRequest',
  'serverValidate',
];

const ON_CLICK_TYPE = /^(processAction|hyperLink|popupInterface|commit|cancel|closeWindow)$/i;

export function control(
  type: ControlType,
  attributes: Record<string, string> = {},
  ...children: ControlDefinition[]
): ControlDefinition {
  return { type, id: attributes.id ?? type, attributes, children };
}

/** The controls that an interface's type supplies. Styles depend on these ids and on this depth. */
export function defaultControls(kind: InterfaceKind): ControlDefinition[] {
  switch (kind) {
    case 'list':
    case 'quickList':
      return [control('lum_autoLayoutContentList', { id: 'autoLayout' })];
    case 'details':
      return [control('lum_autoLayoutDetails', { id: 'autoLayout' })];
    case 'adminList': {
      const buttons = control(
        'lum_interfaceHeaderButtons',
        {},
        control('lum_addButton'),
        control('lum_workflowButtons'),
        control('lum_deleteButton'),
      );
      return [control('lum_form', {}, buttons, control('lum_adminList', { id: 'adminList' }))];
    }
    case 'add':
    case 'edit':
      return [control('lum_form', {}, control('lum_propertyPage'))];
    case 'other':
      return [];
  }
}

export function readControls(reader: FolderReader, parent: XmlElement, sourceIds: string[]): ControlDefinition[] {
  return parent.elements.flatMap((element) => {
    if (PARTS.includes(element.name)) return [];
    if (/^fields?$/.test(element.name) && laysOutFields(parent)) return [];
    if (element.name === 'controls') return readControls(reader, element, sourceIds);
    return readControl(reader, element, sourceIds);
  });
}

/** In place of a control that is not supported, it returns the controls inside. */
function readControl(
  reader: FolderReader,
  element: XmlElement,
  sourceIds: string[],
): ControlDefinition | ControlDefinition[] {
  const typeName = element.name === 'control' ? (element.attributes.type ?? 'custom') : element.name;
  const extension = reader.extension<Extension.Control>(element, CONTROL_METHODS);
  const type = extension ? 'custom' : findControlType(typeName);
  if (!type) {
    const advice = didYouMean(typeName, CONTROL_TYPES);
    reader.warn(element, `The control "${typeName}" is not supported, and is left out.${advice}`);
    return readControls(reader, element, sourceIds);
  }
  const attributes = readAttributes(reader, element, type, sourceIds);
  if (type === 'lum_question') reader.required(element, 'fieldId');
  const holdsMarkup = type === 'lum_html' && element.elements.length > 0;
  const text = holdsMarkup ? element.innerXml : element.text;
  const children = holdsMarkup ? [] : readControls(reader, element, sourceIds);
  if (type === 'lum_multiFileUpload' && !children.every(isPlainInput)) {
    reader.warn(element, 'Only plain inputs can be shown for each file, so the other controls are left out.');
  }
  return {
    type,
    id: element.attributes.id ?? type,
    attributes,
    text,
    options: readOptions(element),
    conditions: readConditions(reader, element.all('shownIf')),
    children,
    extension,
    // A built-in control's type would bring that control's templates.
    ...(extension && { ownType: /^lum_/i.test(typeName) ? type : typeName, stylePath: findStyle(reader, element) }),
    fieldOverrides: fieldsIn(element).map((field) => readFieldOverride(reader, field, sourceIds)),
  };
}

function laysOutFields({ name, attributes }: XmlElement): boolean {
  return /^(lum_)?autoLayout(Content)?Fields$/i.test(name === 'control' ? (attributes.type ?? '') : name);
}

const fieldsIn = (element: XmlElement): XmlElement[] =>
  laysOutFields(element) ? [...element.all('field'), ...element.all('fields/field')] : [];

/** Its controls may be inside a `<value>`, as in the render data. The first input takes the field's value. */
function readFieldOverride(
  reader: FolderReader,
  element: XmlElement,
  sourceIds: string[],
): NonNullable<ControlDefinition['fieldOverrides']>[number] {
  const fieldId = reader.required(element, 'id');
  const controls = readControls(reader, element.first('value') ?? element, sourceIds);
  const input = controls.find(({ type }) => !NOT_AN_INPUT.test(type));
  const isBound = controls.some(({ id, attributes }) => id === fieldId || attributes.dataId === fieldId);
  if (input && !isBound) {
    input.id = input.attributes.id ?? fieldId;
    input.attributes = { ...element.attributes, id: input.id, dataId: fieldId, ...input.attributes };
  }
  return { fieldId, attributes: element.attributes, controls };
}

/** The stylesheet that a custom control names, or else the one that is named like its script. */
function findStyle(reader: FolderReader, element: XmlElement): string | undefined {
  const { stylePath, scriptPath = '' } = element.attributes;
  const path = reader.findFile(stylePath ?? scriptPath.replace(/\.\w+$/, '.xsl'));
  if (path || !stylePath) return path;
  const advice = didYouMean(stylePath, [...reader.files.keys()]);
  return reader.warn(element, `The style ${stylePath} is not in this folder, so the control has no design.${advice}`);
}

/** The stylesheets of the custom controls among these, and inside them. */
export function controlStyles(controls: ControlDefinition[]): string[] {
  return controls.flatMap(({ stylePath, children, fieldOverrides = [] }) => {
    const inside = controlStyles([...children, ...fieldOverrides.flatMap((override) => override.controls)]);
    return stylePath ? [stylePath, ...inside] : inside;
  });
}

/** In any letter case, and with or without its prefix. */
function findControlType(name: string): ControlType | undefined {
  const spellings = [name.toLowerCase(), `lum_${name}`.toLowerCase()];
  return CONTROL_TYPES.find((type) => spellings.includes(type.toLowerCase()));
}

function isPlainInput({ type }: ControlDefinition): boolean {
  return type === 'lum_dateTimePicker' || !/^custom$|Upload$|Picker$/.test(type);
}

/** The control's own attributes, with those of its `<onClick>` and the texts of an upload. */
function readAttributes(
  reader: FolderReader,
  element: XmlElement,
  type: ControlDefinition['type'],
  sourceIds: string[],
): Record<string, string> {
  const onClick = element.first('onClick');
  const attributes = { ...onClick?.attributes, ...element.attributes };
  if (attributes.sourceId && !sourceIds.includes(attributes.sourceId)) {
    attributes.sourceId = findSourceId(reader, element, attributes.sourceId, sourceIds, 'The first is used.') ?? '';
  }
  if (type === 'lum_regularExpressionValidator') {
    attributes.pattern = checkPattern(reader, element, attributes.pattern ?? attributes.regularExpression) ?? '(?s).*';
  }
  const uploadTexts = /upload/i.test(type) ? readUploadTexts(reader, element) : {};
  if (onClick && !ON_CLICK_TYPE.test(onClick.attributes.type ?? 'processAction')) {
    reader.warn(onClick, `onClick of type "${onClick.attributes.type}" is not supported.`);
  }
  return { ...attributes, ...uploadTexts };
}

/** `<buttons><add image="…">Text</add></buttons>` becomes the attributes `add` and `add.image`. */
function readUploadTexts(reader: FolderReader, element: XmlElement): Record<string, string> {
  const texts: Record<string, string> = {};
  for (const [group, defaults] of Object.entries(UPLOAD_TEXTS)) {
    const names = Object.keys(defaults);
    for (const part of element.first(group)?.elements ?? []) {
      const { id = part.name, text = part.text, image } = part.attributes;
      const name = names.find((candidate) => candidate.toLowerCase() === id.toLowerCase());
      if (!name) {
        reader.warn(part, `"${id}" is not among the ${group}, which are ${names.join(', ')}.`);
        continue;
      }
      if (text) texts[name] = text;
      if (image) texts[`${name}.image`] = image;
    }
  }
  return texts;
}
