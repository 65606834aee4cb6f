import { groupBy } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import { compareTexts, type Element, ofKind } from '../bundle/elements';
import {
  isAdministrationTool,
  isLumisXpBuiltIn,
  localInterface,
  localService,
  serviceIdOf,
  SLOT_SERVICE,
} from '../lumisxp/built-ins';

interface Need {
  id: string;
  status: 'present' | 'replaced' | 'passedOver' | 'missing';
  /** The id of what replaces it. */
  by?: string;
}

export interface BuiltInNeed extends Need {
  interfaces: Need[];
}

function needOf(id: string, localId: string | undefined, isPassedOver: boolean): Need {
  if (!localId) return { id, status: isPassedOver ? 'passedOver' : 'missing' };
  return localId.toLowerCase() === id.toLowerCase()
    ? { id, status: 'present' }
    : { id, status: 'replaced', by: localId };
}

/**
 * The built-in services and interfaces that an export uses.
 * @param keptIds of the interface instances that an import keeps
 */
export function builtInNeeds(catalog: Catalog, elements: Element[], keptIds: Set<string>): BuiltInNeed[] {
  const placed = ofKind(elements, 'page').flatMap(({ interfaces }) => interfaces);
  const placedByService = groupBy(placed, ({ interfaceId }) => serviceIdOf(interfaceId));
  const instanced = ofKind(elements, 'serviceInstance').map(({ serviceId }) => serviceId);
  const serviceIds = [...new Set([...instanced, ...placedByService.keys()])]
    .filter((id) => isLumisXpBuiltIn(id) && id !== SLOT_SERVICE)
    .sort(compareTexts);
  return serviceIds.map((id) => {
    const uses = groupBy(placedByService.get(id) ?? [], ({ interfaceId }) => interfaceId);
    const interfaces = [...uses].map(([interfaceId, instances]) => {
      const isKept = instances.some((instance) => keptIds.has(instance.id));
      return needOf(interfaceId, isKept ? localInterface(catalog, interfaceId)?.id : undefined, !isKept);
    });
    return { ...needOf(id, localService(catalog, id)?.id, isAdministrationTool(id)), interfaces };
  });
}
