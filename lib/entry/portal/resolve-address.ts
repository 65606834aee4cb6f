import { z } from 'zod';
import { defineOperation } from '@/lib/base/platform';
import { DEVICES } from '@/lib/model/structure';
import { findAtPath, foundSchema, openSite, redirectSchema, siteInput } from '@/lib/rendering/render';
import { openReader, previewInput } from './preview-reading';
import { presentSelected, selectedContentSchema } from './queries/present-selection';
import { selectionInput } from './queries/query-input';

/** The longest path, with each of its characters escaped. */
const MAX_ADDRESS_LENGTH = 12_000;

export const resolveAddress = defineOperation({
  name: 'site:resolve',
  summary: 'Find the page, item or redirect that a visitor gets at a path',
  permission: 'ANYONE',
  kind: 'read',
  route: { method: 'GET', path: '/site/resolve', takesHost: true },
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
    const item = found.item ? reader.openFiles(await presentSelected(reader.context, found.item, selected)) : null;
    return { ...found, isNoIndex: found.isNoIndex || lumPreview !== undefined, item };
  },
});
