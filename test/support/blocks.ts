import { database, GUEST } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { allControls } from '@/lib/rendering/doui';
import { composePage } from '@/lib/rendering/render';

export const block = (type, fields = {}, more = {}) => ({ type, fields, ...more });
export const textBlock = (words, more) => block('text', { html: `<p>${words}</p>` }, more);

/** A channel whose editors can add pages. `into` is what `portal.publish` takes. */
export async function addPagesChannel(portal, name) {
  const parentId = (await portal.api('GET', '/websites')).items[0].rootChannelId;
  const channel = await portal.api('POST', '/channels', { name, parentId });
  const serviceId = 'lumis.service.hierarchicalcontent';
  const instance = await portal.api('POST', '/service-instances', { name, serviceId, channelId: channel.id });
  return { channel, into: instance.id };
}

/** What a guest, or the owner of a token, gets at a path. */
export async function compose(portal, path, token) {
  const actor = token ? await actorForToken(database().client, token) : GUEST;
  return run(composePage, { host: new URL(portal.origin).host, path, query: '' }, { actor });
}

/** The HTML of the blocks of the page at a path. */
export async function blocksHtml(portal, path, token) {
  const { interfaces } = await compose(portal, path, token);
  const views = interfaces.flatMap(({ controls }) => allControls(controls)).map(({ view }) => view);
  return views.find((view) => view?.kind === 'details' && view.fields.some(({ dataType }) => dataType === 'blocks'))
    ?.rows[0].values.content;
}
