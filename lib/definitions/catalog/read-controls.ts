import type * as Extension from '@/lib/definitions/extensions';
import { didYouMean } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import type { FolderReader } from './folder-reader';
import { checkedPattern, readOptions } from './read-field';
import type { ControlDefinition, ControlType, InterfaceKind } from './types';
import { CONTROL_TYPES, UPLOAD_TEXTS } from './vocabulary';

/** Children of a control that describe it, and are no controls themselves. */
const PARTS = ['onClick', 'options', 'option', 'data', 'buttons', 'messages'];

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
    if (element.name === 'controls') return readControls(reader, element, sourceIds);
    const given = element.name === 'control' ? (element.attributes.type ?? 'custom') : element.name;
    const extension = reader.extension<Extension.Control>(element, ['setRenderData']);
    const type = extension
      ? 'custom'
      : CONTROL_TYPES.find((known) =>
          [given, `lum_${given}`].some((name) => name.toLowerCase() === known.toLowerCase()),
        );
    if (!type) {
      reader.warn(
        element,
        `The control "${given}" is not supported, and is left out.${didYouMean(given, CONTROL_TYPES)}`,
      );
      return readControls(reader, element, sourceIds);
    }
    const attributes = { ...element.first('onClick')?.attributes, ...element.attributes };
    if (attributes.sourceId && !sourceIds.includes(attributes.sourceId)) {
      attributes.sourceId = reader.oneOf(element, 'source', attributes.sourceId, sourceIds) ?? '';
    }
    if (type === 'lum_regularExpressionValidator')
      checkedPattern(reader, element, attributes.pattern ?? attributes.regularExpression);
    if (/upload/i.test(type)) Object.assign(attributes, readUploadTexts(reader, element));
    const onClick = element.first('onClick');
    if (
      onClick &&
      !/^(processAction|hyperLink|popupInterface|commit|cancel|closeWindow)$/i.test(
        onClick.attributes.type ?? 'processAction',
      )
    ) {
      reader.warn(onClick, `onClick of type "${onClick.attributes.type}" is not supported.`);
    }
    const holdsMarkup = type === 'lum_html' && element.elements.length > 0;
    const text = holdsMarkup ? element.innerXml : element.text;
    const children = holdsMarkup ? [] : readControls(reader, element, sourceIds);
    if (
      type === 'lum_multiFileUpload' &&
      children.some((child) => /^custom$|Upload$|Picker$/.test(child.type) && child.type !== 'lum_dateTimePicker')
    )
      reader.warn(element, 'Only plain inputs can be shown for each file, so the other controls are left out.');
    return {
      type,
      id: element.attributes.id ?? type,
      attributes,
      text,
      options: readOptions(element),
      children,
      extension,
    };
  });
}

/** `<buttons><add image="…">Text</add></buttons>` becomes the attributes `add` and `add.image`. */
function readUploadTexts(reader: FolderReader, element: XmlElement): Record<string, string> {
  const texts: Record<string, string> = {};
  for (const [group, known] of Object.entries(UPLOAD_TEXTS)) {
    for (const part of element.first(group)?.elements ?? []) {
      const { id = part.name, text = part.text, image } = part.attributes;
      const name = Object.keys(known).find((each) => each.toLowerCase() === id.toLowerCase());
      if (!name) reader.warn(part, `"${id}" is not among the ${group}, which are ${Object.keys(known).join(', ')}.`);
      else Object.assign(texts, text && { [name]: text }, image && { [`${name}.image`]: image });
    }
  }
  return texts;
}
