import type { Catalog, InterfaceDefinition } from '@/lib/definitions/catalog';
import { replacedIdOf } from '@/lib/model/structure';
import type { Bundle } from '../bundle/bundle';
import type { Elements, Of } from '../bundle/elements';
import type { ImportOptions } from '../import/options';
import type { Plan } from '../import/plan';

export type Placed = Of<'page'>['interfaces'][number];

/** A structure folder on its way in. Each step changes `incoming`, and notes in the plan what it changed. */
export interface Adapting {
  bundle: Bundle;
  options: ImportOptions;
  plan: Plan;
  catalog: Catalog;
  current: Elements;
  incoming: Elements;
  /** The ids of what is neither written nor removed. */
  passedOver: Set<string>;
}

/** The file and line of an element, an interface instance or a style. */
export const placeOf = ({ bundle }: Pick<Adapting, 'bundle'>, id: string): string => bundle.places?.get(id) ?? id;

export function passOver({ incoming, passedOver }: Adapting, id: string): void {
  incoming.delete(id);
  passedOver.add(id);
}

/** What the portal will have, with what the import is about to remove. */
export const allElements = ({ current, incoming }: Adapting): Elements => new Map([...current, ...incoming]);

export function definitionOf(
  catalog: Catalog,
  elements: Elements,
  { serviceInstanceId, interfaceId }: Placed,
): InterfaceDefinition | undefined {
  const instance = elements.get(serviceInstanceId);
  const service = instance?.kind === 'serviceInstance' ? catalog.services.get(instance.serviceId) : undefined;
  return service?.interfaces.find(({ id }) => id === interfaceId);
}

/** The page itself, and then its templates. */
export function templateChain(elements: Elements, page: Of<'page'>): Of<'page'>[] {
  const chain = new Set([page]);
  // A set's iterator also visits what is added meanwhile.
  for (const { templateId } of chain) {
    const template = elements.get(templateId ?? '');
    if (template?.kind === 'page') chain.add(template);
  }
  return [...chain];
}

/** Whether it is more than a template's interface in another style. */
export const isOwn = (placed: Placed): boolean => !replacedIdOf(placed);
