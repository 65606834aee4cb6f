import { database, GUEST } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { allControls } from '@/lib/rendering/doui';
import { composePage, readPersonalParts } from '@/lib/rendering/render';

export { addPagesChannel, block, textBlock } from './block-data';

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

/** What the toolbar offers on the page at a path. */
export async function toolsAt(portal, path, token) {
  const actor = token ? await actorForToken(database().client, token) : GUEST;
  return (await run(readPersonalParts, { host: new URL(portal.origin).host, path }, { actor })).tools;
}
