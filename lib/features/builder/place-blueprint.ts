// Where a new type or form is put.
import { message } from '@/lib/base/language';
import { type Context, invalid, newId, userIdOf } from '@/lib/base/platform';
import { type Built, loadCatalog } from '@/lib/definitions/catalog';
import { addSection } from '@/lib/features/publishing';
import { announceStructure, instancesScope, loadStructure, localesOf } from '@/lib/model/structure';
import { nameSections } from './name-sections';
import { mayAddForm } from './rights';
import { shortNameOf } from './stored-blueprints';

export async function chooseChannel(context: Context, kind: string, named?: string): Promise<string> {
  const structure = await loadStructure(context.db);
  const policy = await context.policy();
  const channelId = named ?? structure.websites().find(({ isDefault }) => isDefault)?.rootChannelId;
  if (!channelId) throw invalid({ channelId: message('no_default_website') });
  // Throws if there is no such channel.
  structure.channel(channelId);
  const isAllowed = kind === 'form' && mayAddForm(policy, structure, await loadCatalog(), channelId);
  if (!isAllowed) policy.authorize('MANAGE_CHANNEL', channelId);
  return channelId;
}

/** In the first language of the channel's website. */
export async function nameIn({ db }: Context, channelId: string, { blueprint }: Built): Promise<string> {
  const structure = await loadStructure(db);
  const [locale] = localesOf(structure.websiteOf(channelId));
  return shortNameOf(blueprint, locale);
}

/** Whoever may edit only the channel's pages is given the form, since they could not reach it otherwise. */
async function addFormInstance(context: Context, serviceId: string, channelId: string, name: string): Promise<void> {
  const { db } = context;
  const id = newId();
  const policy = await context.policy();
  const principalId = userIdOf(context.actor);
  await db.serviceInstance.create({ data: { id, serviceId, channelId, name } });
  if (principalId && !policy.can('EDIT_SERVICE_INSTANCE_CONTENT', channelId)) {
    const entries = [{ principalId, allow: ['EDIT_SERVICE_INSTANCE_CONTENT'], deny: [] }];
    await db.accessList.create({ data: { targetId: id, inherits: true, entries } });
  }
  const scopes = [instancesScope(serviceId)];
  await announceStructure(context, { entity: 'serviceInstance', entityId: id, name, action: 'created', scopes });
}

/** A type gets a section below the channel, and a form its one instance in it. */
export async function placeBlueprint(context: Context, built: Built, channelId: string): Promise<void> {
  const name = await nameIn(context, channelId, built);
  if (built.blueprint.kind === 'form') return addFormInstance(context, built.id, channelId, name);
  await context.run(addSection, { name, serviceId: built.id, parentId: channelId });
  await nameSections(context, built);
}
