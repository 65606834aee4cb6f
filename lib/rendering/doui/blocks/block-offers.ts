// What an editor can choose for a live block.
import type { Option } from '@/lib/definitions/fields';
import type { ServiceInstance } from '@/lib/model/structure';
import type { PageRequest } from '../request';
import { type Showable, showableInterfaces, showableList, visibleInstance } from './live/showable-interfaces';

/** A text such as the footer's is shown by a shared block. */
function isWorthPlacing({ definition: { actions, sources, kind } }: Showable): boolean {
  return actions.length > 0 || kind === 'list' || !sources[0]?.isContent;
}

/** By the type of block. */
const IS_OFFERED: Partial<Record<string, (page: PageRequest, instance: ServiceInstance) => boolean>> = {
  list: (page, instance) => showableList(page, instance) !== undefined,
  interface: (page, instance) => showableInterfaces(page, instance).some(isWorthPlacing),
};

/**
 * The options of a block's field, where they depend on the website. Undefined for any other field.
 * @param localize into the editor's language
 */
export function blockOffers(
  page: PageRequest,
  { typeId, fieldId }: { typeId: string; fieldId: string },
  localize: (key: string) => string,
): Option[] | undefined {
  const isOffered = IS_OFFERED[typeId];
  if (!isOffered || fieldId !== 'serviceInstanceId') return undefined;
  const { structure } = page;
  const instances = structure.rows.serviceInstances.filter(
    (instance) => visibleInstance(page, instance.id) && isOffered(page, instance),
  );
  const options = instances.map(({ id, name, channelId }) => {
    const hasNamesake = instances.some((other) => other.name === name && other.id !== id);
    const channel = structure.channel(channelId);
    // A section is named as its list is, so only the one above tells two apart.
    const place = channel.name === name && channel.parentId ? structure.channel(channel.parentId) : channel;
    return { value: id, text: hasNamesake ? `${name} (${place.name})` : name };
  });
  options.sort((a, b) => a.text.localeCompare(b.text));
  return typeId === 'list' ? [{ value: '', text: localize('STR_BLOCK_CHILD_PAGES') }, ...options] : options;
}
