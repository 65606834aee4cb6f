import { call, type Input } from '@/components/kit/calls';
import { isChannel, type Node } from '@/components/kit/names';

/** Changes what channels, pages and service instances all have. */
export function updateNode(
  node: Pick<Node, 'id' | 'kind'>,
  patch: Pick<Input<'updateServiceInstance'>, 'name' | 'properties' | 'revision'>,
): Promise<{ revision: string }> {
  const input = { id: node.id, ...patch };
  if (isChannel(node)) return call('updateChannel', input);
  return call(node.kind === 'serviceInstance' ? 'updateServiceInstance' : 'updatePage', input);
}

export function ownProperties({ channel, page, instance }: Node): Record<string, string[]> {
  return (channel ?? page ?? instance)?.properties ?? {};
}

export function inheritedValue({ inheritedProperties }: Node, name: string): string[] | undefined {
  return inheritedProperties.find((property) => property.name === name)?.values;
}
