import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Context, PorticoError, shapes } from '@/lib/base/platform';
import { blueprintSchema, removedFieldSchema } from '@/lib/definitions/blueprints';
import { refuseChannelToken } from '@/lib/model/access';
import { loadStructure, localesOf } from '@/lib/model/structure';
import { currentPaths } from '@/lib/model/urls';
import { handlesWebhooks, instancesOf, mayChange, webhookOf, withWebhook } from './rights';
import { openBlueprint, serviceIdOf, type StoredBlueprint } from './stored-blueprints';

export const BLUEPRINT_FIELDS = shapes.plain('blueprint');

export const describedSchema = z.object({
  id: z.string().describe('Of a type or a form, it is the id of its service'),
  blueprint: blueprintSchema.describe('Only administrators get a webhook’s address'),
  hasWebhook: z.boolean(),
  removedFields: z.array(removedFieldSchema).describe('Items may still hold their values, and they can be restored'),
  instances: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      channelId: z.string(),
      url: z.string().nullable().describe('The path of its channel'),
    }),
  ),
});

export type Described = z.infer<typeof describedSchema>;

export async function describeBlueprint(context: Context, stored: StoredBlueprint): Promise<Described> {
  const structure = await loadStructure(context.db);
  const policy = await context.policy();
  const instances = [];
  for (const { id, name, channelId } of instancesOf(structure, serviceIdOf(stored))) {
    const [locale] = localesOf(structure.websiteOf(channelId));
    const paths = await currentPaths(context.db, [channelId], locale);
    instances.push({ id, name, channelId, url: paths.get(channelId)?.path ?? null });
  }
  const blueprint = handlesWebhooks(policy, context.actor)
    ? stored.blueprint
    : withWebhook(stored.blueprint, undefined);
  return { ...stored, blueprint, hasWebhook: webhookOf(stored.blueprint) !== undefined, instances };
}

/** Refuses whoever may not change it. */
export async function openOwnBlueprint(context: Context, id: string): Promise<StoredBlueprint> {
  const stored = await openBlueprint(context.db, id);
  const isAllowed = mayChange(await context.policy(), await loadStructure(context.db), stored);
  if (isAllowed) return stored;
  refuseChannelToken(context.actor);
  throw new PorticoError(403, message('blueprint_not_yours', { kind: stored.blueprint.kind }));
}
