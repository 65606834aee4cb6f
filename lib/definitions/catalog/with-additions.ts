import type { FieldDefinition } from '@/lib/definitions/fields';
import type { AdditionDefinition } from './read-addition';
import { versionOf } from './read-folder';
import { mergeStrings } from './strings';
import type { ControlDefinition, InterfaceDefinition, ServiceDefinition, SourceDefinition } from './types';

/** The interfaces that show or take a whole item. Lists keep the columns that they name. */
const WHOLE_ITEM_KINDS = ['details', 'add', 'edit'];

/** The source that an addition gives its fields to: the first content that the portal stores. */
export function extendedSource({ sources }: ServiceDefinition): SourceDefinition | undefined {
  return sources.find(({ storage, isContent }) => storage === 'portal' && isContent);
}

const laysOutAll = ({ type, children }: ControlDefinition): boolean =>
  /^lum_autoLayout(Content)?Fields$/.test(type) ||
  (type === 'lum_propertyPage' && children.length === 0) ||
  children.some(laysOutAll);

const holdsButtons = ({ type, children }: ControlDefinition): boolean =>
  /^lum_(interfaceButtons|okButton|autoLayoutMetaDataInformation)$/.test(type) || children.some(holdsButtons);

/** A form that names each of its inputs gets the others before its buttons. */
function withInputs(controls: ControlDefinition[], inputs: ControlDefinition): ControlDefinition[] {
  const found = controls.findIndex(holdsButtons);
  const index = found === -1 ? controls.length - 1 : found;
  const holder = controls[index];
  if (holder && /^lum_(form|propertyPage)$/.test(holder.type)) {
    return controls.with(index, { ...holder, children: withInputs(holder.children, inputs) });
  }
  return controls.toSpliced(found === -1 ? controls.length : found, 0, inputs);
}

function extendInterface(
  definition: InterfaceDefinition,
  sourceId: string,
  fields: FieldDefinition[],
): InterfaceDefinition {
  const { kind, controls } = definition;
  const isWhole = WHOLE_ITEM_KINDS.includes(kind);
  const sources = definition.sources.map((source) =>
    source.id === sourceId ? extendSource(source, fields, isWhole) : source,
  );
  const isForm = isWhole && kind !== 'details' && sources[0]?.id === sourceId;
  if (!isForm || controls.some(laysOutAll)) return { ...definition, sources };
  const attributes = { fieldIds: fields.map(({ id }) => id).join() };
  const inputs: ControlDefinition = { type: 'lum_autoLayoutFields', id: 'addedFields', attributes, children: [] };
  return { ...definition, sources, controls: withInputs(controls, inputs) };
}

function extendSource(source: SourceDefinition, fields: FieldDefinition[], isRead: boolean): SourceDefinition {
  const allFields = [...source.allFields, ...fields];
  return { ...source, allFields, fields: isRead ? [...source.fields, ...fields] : source.fields };
}

/** A field that the service has itself, as it may after an upgrade, stays the service's. */
export function withAddition(service: ServiceDefinition, addition: AdditionDefinition): ServiceDefinition {
  const source = extendedSource(service);
  const fields = addition.fields.filter(({ id }) => !source?.allFields.some((field) => field.id === id));
  if (!source || fields.length === 0) return service;
  const extend = (definition: InterfaceDefinition): InterfaceDefinition =>
    extendInterface(definition, source.id, fields);
  return {
    ...service,
    version: versionOf(new Map([[service.version, Buffer.from(addition.version)]])),
    strings: mergeStrings(service.strings, addition.strings),
    sources: service.sources.map((each) => (each === source ? extendSource(each, fields, true) : each)),
    interfaces: service.interfaces.map(extend),
    restInterfaces: service.restInterfaces.map(extend),
  };
}
