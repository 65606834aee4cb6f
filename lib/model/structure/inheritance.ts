import type { Page, PropertyBag } from './model';
import type { Structure } from './structure';

const merge = (owners: { properties: PropertyBag }[]): PropertyBag =>
  Object.fromEntries(owners.flatMap(({ properties }) => Object.entries(properties)));

/** A channel's properties over those of its ancestors. */
export function channelProperties(structure: Structure, channelId: string): PropertyBag {
  return merge(structure.lineage(channelId));
}

/** A page's properties over those of its templates, over those of its channel. */
export function pageProperties(structure: Structure, page: Page): PropertyBag {
  return merge([...structure.lineage(page.channelId), ...structure.templateChain(page.id)]);
}

/** A setting of the channel or, where it has none, of the nearest channel above it that has. */
export function inherited(
  structure: Structure,
  channelId: string,
  setting: 'theme' | 'defaultTemplateId',
): string | null {
  return structure.lineage(channelId).findLast((channel) => channel[setting])?.[setting] ?? null;
}

export function layoutFileOf(structure: Structure, pageId: string): string | null {
  return structure.templateChain(pageId).findLast(({ layoutFile }) => layoutFile)?.layoutFile ?? null;
}
