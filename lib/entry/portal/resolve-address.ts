import { z } from 'zod';
import { defineOperation } from '@/lib/base/platform';
import { serviceNamed } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { type Item, sourceOfItem } from '@/lib/model/content';
import { DEVICES } from '@/lib/model/structure';
import type { PageRequest } from '@/lib/rendering/doui';
import { findAtPath, foundSchema, openSite, redirectSchema, siteInput } from '@/lib/rendering/render';
import { openReader, previewInput } from './preview-reading';
import { presentSelected, selectedContentSchema } from './queries/present-selection';
import { type SelectionInput, selectionInput } from './queries/query-input';

/** The longest path, with each of its characters escaped. */
const MAX_ADDRESS_LENGTH = 12_000;

/** The caller cannot know the type of the item at a path, so the names of other types that they can see are passed over. */
function selectionFor(site: PageRequest, item: Item, { fields, include }: SelectionInput): SelectionInput {
  if (!fields && !include) return {};
  const otherIds = new Set(
    site.structure.rows.serviceInstances
      .filter(({ id }) => can(site, 'VIEW', id))
      .flatMap(({ serviceId }) => serviceNamed(site.catalog, serviceId)?.sources ?? [])
      .flatMap(({ isContent, allFields }) => (isContent ? allFields : []))
      .map(({ id }) => id),
  );
  for (const { id } of sourceOfItem(site, item)?.allFields ?? []) otherIds.delete(id);
  const applies = (name: string): boolean => !otherIds.has(name.replace(/\..*/s, ''));
  return { fields: fields?.filter(applies), include: include?.filter(applies) };
}

export const resolveAddress = defineOperation({
  name: 'site:resolve',
  summary: 'Find the page, item or redirect that a visitor gets at a path',
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/site/resolve', takesHost: true, itemQuery: 'item' },
  input: siteInput.extend({
    path: z.string().max(MAX_ADDRESS_LENGTH).describe('Encoded or not. A redirect keeps its query'),
    device: z.enum(DEVICES).default('desktop').describe('For a home page that depends on it'),
    ...selectionInput,
    ...previewInput,
  }),
  output: z.discriminatedUnion('kind', [
    foundSchema.extend({
      item: selectedContentSchema.nullable().describe('The item itself, or the one that a page shows'),
    }),
    redirectSchema,
  ]),
  async handler(caller, { host, websiteId, path, device, lumPreview, ...selected }) {
    const reader = await openReader(caller, lumPreview);
    const site = await openSite(reader.context, { host, websiteId });
    const found = await findAtPath(site, path, device);
    if (found.kind === 'redirect') return found;
    const { item } = found;
    const content = item && (await presentSelected(reader.context, item, selectionFor(site, item, selected)));
    const isNoIndex = found.isNoIndex || lumPreview !== undefined;
    return { ...found, isNoIndex, item: content ? reader.openFiles(content) : null };
  },
});
