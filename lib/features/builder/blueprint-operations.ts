import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { z } from 'zod';
import { writeArchive } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  invalid,
  isPorticoError,
  listInput,
  listOutput,
  PorticoError,
  sliceToList,
} from '@/lib/base/platform';
import { type Blueprint, blueprintSchema } from '@/lib/definitions/blueprints';
import { filesOfBuilt, refreshCatalog } from '@/lib/definitions/catalog';
import { refuseLimitedToken } from '@/lib/model/access';
import { announceStructure, loadStructure } from '@/lib/model/structure';
import { newBlueprintId } from './blueprint-ids';
import { refuseInheritance, requireValid } from './check-in-portal';
import { BLUEPRINT_FIELDS, describeBlueprint, describedSchema, openOwnBlueprint } from './describe-blueprint';
import { consequencesOf } from './effects';
import { nameSections } from './name-sections';
import { referredIds } from './needed-blueprints';
import { chooseChannel, nameIn, placeBlueprint } from './place-blueprint';
import { renewFiles } from './renew-files';
import { handlesWebhooks, instancesOf, mayChange, webhookOf, withWebhook } from './rights';
import {
  announceBlueprint,
  findBlueprints,
  putBlueprint,
  removedBy,
  serviceIdOf,
  type StoredBlueprint,
  withStoredBlueprints,
} from './stored-blueprints';

const id = z.string().max(300);

/** What anyone but an administrator sends keeps the webhook as it is. */
async function withAllowedWebhook(context: Context, blueprint: Blueprint, before?: Blueprint): Promise<Blueprint> {
  const policy = await context.policy();
  if (handlesWebhooks(policy, context.actor)) return blueprint;
  if (!webhookOf(blueprint)) return withWebhook(blueprint, webhookOf(before));
  refuseLimitedToken(context.actor);
  throw new PorticoError(403, message('webhook_for_administrators'));
}

export const listBlueprints = defineRevised({
  name: 'blueprints:list',
  summary: 'List the content types, added fields and forms that were built in the admin, and that you may change',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/blueprints' },
  input: z.object({ kind: z.enum(['type', 'addition', 'form']).optional(), ...listInput }),
  output: listOutput(describedSchema),
  revision: BLUEPRINT_FIELDS,
  async handler(context, { kind, ...window }) {
    const policy = await context.policy();
    const structure = await loadStructure(context.db);
    const all = await findBlueprints(context.db);
    const ofKind = all.filter(({ blueprint }) => blueprint.kind === (kind ?? blueprint.kind));
    const own = ofKind.filter((stored) => mayChange(policy, structure, stored));
    const list = sliceToList(own, window);
    return { ...list, items: await Promise.all(list.items.map((stored) => describeBlueprint(context, stored))) };
  },
});

export const getBlueprint = defineRevised({
  name: 'blueprints:get',
  summary: 'Read a content type, added fields or a form, as its builder edits it',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/blueprints/{id}' },
  input: z.object({ id }),
  output: describedSchema,
  revision: BLUEPRINT_FIELDS,
  handler: async (context, input) => describeBlueprint(context, await openOwnBlueprint(context, input.id)),
});

export const createBlueprint = defineRevised({
  name: 'blueprints:create',
  summary:
    'Make a content type with its section, more fields for a type, or a form. Only a form is not for administrators alone',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'write',
  route: { method: 'POST', path: '/blueprints', status: 201 },
  input: z.strictObject({
    blueprint: blueprintSchema,
    channelId: idSchema
      .optional()
      .describe('A form goes into it, and a type’s section below it. By default, the root of the default website'),
  }),
  output: describedSchema,
  revision: BLUEPRINT_FIELDS,
  async handler(context, input) {
    const { db } = context;
    const { kind } = input.blueprint;
    const policy = await context.policy();
    if (kind !== 'form') policy.authorize('MANAGE_PORTAL');
    const channelId = kind === 'addition' ? undefined : await chooseChannel(context, kind, input.channelId);
    const blueprint = await withAllowedWebhook(context, input.blueprint);
    const stored = { id: newBlueprintId(blueprint), blueprint, removedFields: [] };
    const catalog = await refreshCatalog();
    if (catalog.origins.has(stored.id) || (await db.blueprint.count({ where: { id: stored.id } })) > 0) {
      throw conflict(message('addition_exists', { id: stored.id }));
    }
    await requireValid(catalog, stored);

    await putBlueprint(db, stored);
    return withStoredBlueprints(db, async () => {
      await announceBlueprint(context, stored, 'created');
      if (channelId) await placeBlueprint(context, stored, channelId);
      await context.confirm();
      return describeBlueprint(context, stored);
    });
  },
});

async function checkedChange(
  context: Context,
  before: StoredBlueprint,
  { blueprint: sent = before.blueprint, restoredPaths }: { blueprint?: Blueprint; restoredPaths: string[] },
): Promise<StoredBlueprint> {
  const blueprint = sent === before.blueprint ? sent : await withAllowedWebhook(context, sent, before.blueprint);
  const after = { id: before.id, blueprint, removedFields: removedBy(before, blueprint) };
  if (blueprint.kind !== before.blueprint.kind || serviceIdOf(after) !== serviceIdOf(before)) {
    throw invalid({ 'blueprint.kind': message('blueprint_kind_fixed') });
  }
  // A type that has gone since does not hold up other changes.
  await requireValid(await refreshCatalog(), after, referredIds([before]));
  refuseInheritance(before, blueprint, restoredPaths);
  return after;
}

/** Lists name a form or a type by its instance, which follows unless it was given a name of its own. */
async function renameInstances(context: Context, before: StoredBlueprint, after: StoredBlueprint): Promise<void> {
  for (const instance of instancesOf(await loadStructure(context.db), after.id)) {
    const name = await nameIn(context, instance.channelId, after);
    if (name === instance.name || instance.name !== (await nameIn(context, instance.channelId, before))) continue;
    await context.db.serviceInstance.update({ where: { id: instance.id }, data: { name } });
    await announceStructure(context, { entity: 'serviceInstance', entityId: instance.id, name, action: 'updated' });
  }
}

export const updateBlueprint = defineUpdate({
  name: 'blueprints:update',
  summary: 'Change a content type, added fields or a form. No item loses a value',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'write',
  route: { method: 'PATCH', path: '/blueprints/{id}' },
  input: z.strictObject({
    id,
    blueprint: blueprintSchema.optional(),
    restoredPaths: z
      .array(z.string())
      .default([])
      .describe(
        'The `path` of each of the `removedFields` that the blueprint has again, and that gets its values back',
      ),
  }),
  output: describedSchema,
  revision: BLUEPRINT_FIELDS,
  current: async (context, input) => describeBlueprint(context, await openOwnBlueprint(context, input.id)),
  async foresee(context, input) {
    const before = await openOwnBlueprint(context, input.id);
    const after = await checkedChange(context, before, input).catch((error: unknown) => {
      // The handler refuses it, and knows whether a colleague's change is the cause.
      if (!isPorticoError(error)) throw error;
    });
    return after ? consequencesOf(context.db, before, after) : [];
  },
  async handler(context, input) {
    const { db } = context;
    const before = await openOwnBlueprint(context, input.id);
    const after = await checkedChange(context, before, input);

    await putBlueprint(db, after);
    return withStoredBlueprints(db, async () => {
      await announceBlueprint(context, after, 'updated');
      await renewFiles(context, before, after);
      await renameInstances(context, before, after);
      if (after.blueprint.kind === 'type') await nameSections(context, after, before);
      await context.confirm();
      return describeBlueprint(context, after);
    });
  },
});

export const exportBlueprint = defineOperation({
  name: 'blueprints:export',
  summary: 'Get a content type, added fields or a form as a zip of its folder, which any portal can install',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/blueprints/{id}/export' },
  input: z.object({ id }),
  output: z.object({ fileName: z.string(), base64: z.string().describe('The bytes of the zip') }),
  async handler(context, input) {
    const described = await describeBlueprint(context, await openOwnBlueprint(context, input.id));
    const files = [...filesOfBuilt(described)];
    const entries = files.map(([path, bytes]) => ({ path: `${described.id}/${path}`, open: () => [bytes] }));
    const zip = await buffer(writeArchive(Readable.from(entries)));
    return { fileName: `${described.id}.zip`, base64: zip.toString('base64') };
  },
});
