// A type's section and its list page bear the type's name in each language, unless they were given one of their own.
import type { Context } from '@/lib/base/platform';
import type { Built } from '@/lib/definitions/catalog';
import { type Channel, loadStructure, localesOf, structureOperations } from '@/lib/model/structure';
import { instancesOf } from './rights';
import { shortNameOf } from './stored-blueprints';

type Names = Pick<Channel, 'name' | 'translations'>;

/** Undefined if the node keeps its names. */
function followingNames(node: Names, locales: string[], after: Built, before?: Built): Names | undefined {
  const [first, ...others] = locales;
  const formerName = shortNameOf((before ?? after).blueprint, first);
  if (node.name !== formerName) return undefined;
  const name = shortNameOf(after.blueprint, first);
  const translations: Names['translations'] = {};
  for (const locale of others) {
    const own = node.translations[locale];
    const wanted = shortNameOf(after.blueprint, locale);
    const isFollowing = !own?.name || (before && own.name === shortNameOf(before.blueprint, locale));
    if (isFollowing && wanted !== (own?.name ?? name)) translations[locale] = { ...own, name: wanted };
  }
  return name === node.name && Object.keys(translations).length === 0 ? undefined : { name, translations };
}

/** @param before a new type has none */
export async function nameSections(context: Context, after: Built, before?: Built): Promise<void> {
  const structure = await loadStructure(context.db);
  const channelIds = new Set(instancesOf(structure, after.id).map(({ channelId }) => channelId));
  for (const id of channelIds) {
    const locales = [...localesOf(structure.websiteOf(id))];
    const names = followingNames(structure.channel(id), locales, after, before);
    if (!names) continue;
    for (const page of structure.rows.pages.filter(({ channelId }) => channelId === id)) {
      const pageNames = followingNames(page, locales, after, before);
      if (pageNames) await context.run(structureOperations.updatePage, { id: page.id, ...pageNames });
    }
    await context.run(structureOperations.updateChannel, { id, ...names });
  }
}
