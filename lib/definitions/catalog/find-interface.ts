import type { InterfaceDefinition, InterfaceKind, ServiceDefinition } from './types';

/** A service's first interface of a kind that has this as its main source. */
export function findInterface(
  service: ServiceDefinition | undefined,
  kind: InterfaceKind | undefined,
  sourceId: string | undefined,
): InterfaceDefinition | undefined {
  return service?.interfaces.find((candidate) => candidate.kind === kind && candidate.sources[0]?.id === sourceId);
}
