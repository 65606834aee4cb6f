import { z } from 'zod';
import {
  type Db,
  defineRevised,
  defineUpdate,
  readState,
  recordRead,
  shapes,
  writeState,
  zodMessage,
} from '@/lib/base/platform';
import { asText, isEmbedAddress, type Leaf } from '@/lib/definitions/fields';
import { recognizeEmbed } from '@/lib/definitions/rules';

const ENTITY = 'embedSettings';
const ENTITY_ID = 'embeds';
const MAX_HOSTS = 100;
const HOST = /^(\*\.)?([a-z\d-]{1,63}\.){1,10}[a-z][a-z\d-]{1,62}(:\d{1,5})?$/;

const settingsSchema = z.strictObject({
  allowedHosts: z
    .array(z.string().regex(HOST, zodMessage('not_a_frame_host')))
    .max(MAX_HOSTS)
    .describe('In lower case, such as `forms.example.org`, or `*.example.org` for all below that one'),
});

type EmbedSettings = z.infer<typeof settingsSchema>;

const FIELDS = shapes.plain('allowedHosts');

export async function readEmbedSettings(db: Db): Promise<EmbedSettings> {
  recordRead(ENTITY, ENTITY_ID);
  const stored = await readState(db, ENTITY);
  return { allowedHosts: [], ...(JSON.parse(stored ?? '{}') as Partial<EmbedSettings>) };
}

/** The allowed hosts, which are read only if an embed among these values is of no built-in provider. */
export async function frameHostsFor(db: Db, leaves: Leaf[]): Promise<string[]> {
  const isNeeded = leaves.some(({ field, value }) => isEmbedAddress(field) && !recognizeEmbed(asText(value)));
  return isNeeded ? (await readEmbedSettings(db)).allowedHosts : [];
}

export const getEmbedSettings = defineRevised({
  name: 'embeds:settings',
  summary: 'Read the hosts whose pages editors may show in a frame',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/embeds/settings' },
  input: z.object({}),
  output: settingsSchema,
  revision: FIELDS,
  handler: ({ db }) => readEmbedSettings(db),
});

export const updateEmbedSettings = defineUpdate({
  name: 'embeds:update-settings',
  summary: 'Change the hosts whose pages editors may show in a frame',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'PATCH', path: '/embeds/settings' },
  input: settingsSchema.partial(),
  output: settingsSchema,
  revision: FIELDS,
  current: ({ db }) => readEmbedSettings(db),
  async handler(context, details) {
    const { allowedHosts } = { ...(await readEmbedSettings(context.db)), ...details };
    const settings = { allowedHosts: [...new Set(allowedHosts)] };
    await writeState(context.db, ENTITY, JSON.stringify(settings));
    await context.announce([{ entity: ENTITY, entityId: ENTITY_ID, action: 'updated', details }]);
    return settings;
  },
});
