import { SYSTEM } from '@/lib/base/platform';
import { unstoredPlace } from '@/lib/rendering/doui';
import { addFormPage } from './questionnaire';

/** A field whose label is its id, with a capital. */
export const field = (id, dataType = 'string', more = {}) => ({
  id,
  dataType,
  label: { en_US: id[0].toUpperCase() + id.slice(1) },
  ...more,
});

export const options = (...values) => values.map((value) => ({ value, label: { en_US: value.toUpperCase() } }));

/** It has a title before these fields. */
export const typeOf = (name, fields = [], more = {}) => ({
  kind: 'type',
  name: { en_US: `${name}s` },
  itemName: { en_US: name },
  fields: [field('title'), ...fields],
  titleFieldId: 'title',
  filterFieldIds: [],
  layout: 'list',
  listedFieldIds: [],
  ...more,
});

/** It has one step. */
export const formOf = (name, fields, more = {}) => ({
  kind: 'form',
  name: { en_US: name },
  steps: [{ id: 'first', sections: [{ id: 'main', fields }] }],
  ...more,
});

/** Stores a blueprint in this process's portal. The answer also has the id of its first instance. */
export async function build(blueprint, { channelId = undefined, actor = SYSTEM } = {}) {
  // Most test files only talk to a server, and need not load it.
  const { operations, run } = await import('@/lib/entry/portal');
  const built = await run(operations.createBlueprint, { blueprint, channelId }, { actor });
  return { ...built, instanceId: built.instances[0]?.id };
}

/** Builds a form, and shows it on a page, without which it takes no guest's post. */
export async function buildShown(portal, blueprint, options = {}) {
  const form = await build(blueprint, options);
  return { ...form, page: await addFormPage(portal, form.id, [form.instanceId]) };
}

/** Where a block's copy of a built form posts to, as `submitForm` takes it. */
export const addressOf = ({ id, instanceId }) => ({
  serviceInstanceId: instanceId,
  interfaceId: 'form',
  actionId: 'commit',
  placedId: unstoredPlace(instanceId, `${id}.form`).id,
  query: '',
});
