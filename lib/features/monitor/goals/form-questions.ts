import { type Catalog, type ControlDefinition, type InterfaceDefinition, localize } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import type { ServiceInstance, Structure } from '@/lib/model/structure';

export interface Step {
  title?: string;
  questions: { id: string; label: string }[];
}

interface Definitions {
  structure: Structure;
  catalog: Catalog;
}

/** The interfaces that visitors can send: those of a form with an inbox, and any other that is on a page. */
export function visitorFormsOf({ structure, catalog }: Definitions, instance: ServiceInstance): InterfaceDefinition[] {
  const service = catalog.services.get(instance.serviceId);
  const isPlaced = ({ id }: InterfaceDefinition): boolean =>
    structure.rows.interfaceInstances.some(
      ({ serviceInstanceId, interfaceId }) => serviceInstanceId === instance.id && interfaceId === id,
    );
  return (service?.interfaces ?? [])
    .filter(({ isAdministration, actions }) => !isAdministration && actions.length > 0)
    .filter((definition) => service?.answers !== undefined || isPlaced(definition));
}

function withDescendants(controls: ControlDefinition[]): ControlDefinition[] {
  return controls.flatMap((control) => [control, ...withDescendants(control.children)]);
}

/** The fields of the questions among these controls, in their order. */
function fieldsIn(controls: ControlDefinition[], fields: FieldDefinition[]): FieldDefinition[] {
  const ids = withDescendants(controls).map(({ attributes }) => attributes.fieldId);
  return ids.flatMap((id) => fields.filter((field) => field.id === id));
}

/** As the form is today. One without steps has a single step. */
export function stepsOf(definitions: Definitions, instance: ServiceInstance, language: string): Step[] {
  const { catalog } = definitions;
  const service = catalog.services.get(instance.serviceId);
  const [form] = visitorFormsOf(definitions, instance);
  if (!service || !form) return [];
  const translate = (key: string): string => localize(key, language, service.strings, catalog.strings);
  const questionsOf = (fields: FieldDefinition[]): Step['questions'] =>
    fields.map(({ id, name }) => ({ id, label: translate(name) }));
  const asked = form.sources[0]?.fields.filter(({ origin, display }) => origin === 'stored' && display) ?? [];
  const steps = withDescendants(form.controls).filter(({ type }) => type === 'lum_step');
  if (steps.length === 0) return [{ questions: questionsOf(asked) }];
  return steps.map(({ attributes: { title }, children }) => ({
    title: title && translate(title),
    questions: questionsOf(fieldsIn(children, asked)),
  }));
}
