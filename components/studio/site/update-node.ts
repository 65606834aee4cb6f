import { call, type Input } from '../kit/calls';
import { isChannel, type Node } from '../kit/names';

/** Changes what channels, pages and service instances all have. */
export function updateNode(
  node: Pick<Node, 'id' | 'kind'>,
  patch: Pick<Input<'updateServiceInstance'>, 'name' | 'properties'>,
): Promise<unknown> {
  const name = isChannel(node)
    ? 'updateChannel'
    : node.kind === 'serviceInstance'
      ? 'updateServiceInstance'
      : 'updatePage';
  return call(name, { id: node.id, ...patch });
}

export function ownProperties({ channel, page, instance }: Node): Record<string, string[]> {
  return (channel ?? page ?? instance)?.properties ?? {};
}

export function inheritedValue({ inheritedProperties }: Node, name: string): string[] | undefined {
  return inheritedProperties.find((each) => each.name === name)?.values;
}
