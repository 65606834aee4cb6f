// Importing rows from the admin, or over REST.
import { z } from 'zod';
import { defineOperation, fileBodySchema, idSchema, messageSchema, readWhole } from '@/lib/base/platform';
import { fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { loadStructure } from '@/lib/model/structure';
import { importContents, locksOfImport, simulateImport } from './import-contents';
import { tableOptions } from './plan-import';
import { previewSchema } from './preview-rows';

const MAX_FILE_MIB = 10;
const MAX_ROWS = 10_000;

const flag = z.union([z.boolean(), z.stringbool()]).default(false);

export const uploadRows = defineOperation({
  name: 'contents:upload',
  summary: 'Import a CSV or Excel file into a service instance: all of it or nothing. With `simulate`, only plan it',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'write',
  excludes: ({ id, source }, context) => locksOfImport({ into: id, source }, context),
  route: { method: 'POST', path: '/service-instances/{id}/import', takesFile: true },
  input: tableOptions
    .pick({ source: true, locale: true, encoding: true, dateOrder: true, decimal: true, timeZone: true, plan: true })
    .extend({ id: idSchema, publish: flag, simulate: flag, body: fileBodySchema }),
  output: z.object({
    mapped: z.array(z.object({ column: z.string(), field: z.string() })),
    ignored: z.array(z.string()),
    added: z.int(),
    updated: z.int(),
    unchanged: z.int(),
    released: z.array(z.string()).describe('The titles of the drafts and withdrawn items that it publishes'),
    lacksIds: z.boolean().describe('Importing the file again would add rows again'),
    preview: previewSchema,
    notes: z.array(messageSchema),
    fingerprint: z.string(),
  }),
  prepare: (_context, { body }) => readWhole(body, MAX_FILE_MIB),
  handler(context, { id, simulate, ...options }, bytes) {
    const input = { ...options, into: id, bytes, format: 'csv' as const, maxRows: MAX_ROWS };
    return context.run(simulate ? simulateImport : importContents, input);
  },
});

export const listImportTables = defineOperation({
  name: 'contents:import-tables',
  summary: 'List the sources that you can import rows into, in a channel and below it',
  permission: 'MANAGE_CHANNEL',
  on: ({ channelId }) => channelId,
  kind: 'read',
  route: { method: 'GET', path: '/channels/{channelId}/import-tables' },
  input: z.object({ channelId: idSchema }),
  output: z.object({
    items: z.array(
      z.object({
        id: z.string(),
        source: z.string(),
        name: z.string(),
        isContent: z.boolean(),
        canPublish: z.boolean(),
      }),
    ),
  }),
  async handler(context, { channelId }) {
    const structure = await loadStructure(context.db);
    const catalog = await loadCatalog();
    const policy = await context.policy();
    const channelIds = new Set(structure.subtreeOf(channelId));
    const instances = structure.rows.serviceInstances.filter(
      (instance) => channelIds.has(instance.channelId) && policy.can('EDIT_SERVICE_INSTANCE_CONTENT', instance.id),
    );
    const items = instances.flatMap(({ id, ...instance }) => {
      const service = catalog.services.get(instance.serviceId);
      // A website's settings are one item, with a screen of its own.
      const sources = service?.isManagersOnly ? [] : (service?.sources ?? []);
      const channel = structure.channel(instance.channelId).name;
      const title = channel === instance.name ? channel : `${channel} › ${instance.name}`;
      const canPublish = policy.can('PUBLISH_SERVICE_INSTANCE_CONTENT', id);
      return sources
        .filter((source) => source.storage === 'portal' && !fieldWithRole(source, 'isPrimaryFile'))
        .map(({ id: source, table = source, isContent }, index) => {
          const name = index === 0 ? title : `${title} (${table})`;
          return { id, source, name, isContent, canPublish };
        });
    });
    return { items: items.sort((a, b) => a.name.localeCompare(b.name)) };
  },
});
