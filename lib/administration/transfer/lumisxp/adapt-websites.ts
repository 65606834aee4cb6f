// LumisXP's exports hold no websites, so a top channel becomes one.
import type { Db } from '@/lib/base/platform';
import { TERMS_SERVICE } from '@/lib/features/privacy';
import { ROOT_CHANNEL_ID, websiteDefaults } from '@/lib/model/structure';
import { lineageOf, type Of, ofKind } from '../bundle/elements';
import { impliedWebsite } from '../structure-files/implied-website';
import { type Adapting, allElements } from './adapting';

/** The export's top channels or, if it is of the whole portal, those below the root. */
export function siteChannels({ incoming }: Adapting): Of<'channel'>[] {
  return ofKind(incoming.values(), 'channel').filter(
    ({ id, parentId }) => id !== ROOT_CHANNEL_ID && (parentId === ROOT_CHANNEL_ID || !incoming.has(parentId ?? '')),
  );
}

/** The channel's own website, also a new one. Undefined inside another, and where nobody asks for one. */
function websiteFor(adapting: Adapting, channel: Of<'channel'>): Of<'website'> | undefined {
  const { bundle, options, current, incoming } = adapting;
  const all = allElements(adapting);
  const isOwn = ({ rootChannelId }: Of<'website'>): boolean => rootChannelId === channel.id;
  const existing = ofKind(current.values(), 'website');
  const exported = ofKind(incoming.values(), 'website').find(isOwn);
  if (exported && !bundle.isFromLumisXp) return exported;
  const here = existing.find(isOwn);
  if (here) {
    if (exported) incoming.delete(exported.id);
    return here;
  }
  const aboveIds = lineageOf(all, channel.id);
  if (existing.some(({ rootChannelId }) => aboveIds.includes(rootChannelId))) return undefined;
  const hasPages = ofKind(incoming.values(), 'page').some(({ id }) => lineageOf(all, id).includes(channel.id));
  const isWanted = options.host !== undefined || (bundle.isFromLumisXp && hasPages);
  const locales = existing.find(({ isDefault }) => isDefault)?.locales.slice(0, 1) ?? ['en_US'];
  return exported ?? (isWanted ? impliedWebsite(channel, locales) : undefined);
}

/** Its menus, alerts, appearance and terms are set here, and no export of LumisXP knows of them. */
function keepOwnInstances({ current, incoming, passedOver }: Adapting, rootChannelId: string): void {
  for (const { id, channelId, serviceId } of ofKind(current.values(), 'serviceInstance')) {
    const isOwn = serviceId.startsWith('portico.') || serviceId === TERMS_SERVICE;
    if (isOwn && channelId === rootChannelId && !incoming.has(id)) passedOver.add(id);
  }
}

export async function adaptWebsites(db: Db, adapting: Adapting): Promise<void> {
  const { bundle, options, current, incoming } = adapting;
  // The portal's root holds all other websites too, so it stays as it is.
  const root = current.get(ROOT_CHANNEL_ID);
  if (bundle.isFromLumisXp && root && incoming.has(root.id)) incoming.set(root.id, root);

  const defaults = await websiteDefaults(db);
  for (const channel of siteChannels(adapting)) {
    const website = websiteFor(adapting, channel);
    if (!website) continue;
    const { locale, timeZone = website.timeZone } = options;
    const locales = locale ? [...new Set([locale, ...website.locales])] : website.locales;
    const isAsItIs = website === current.get(website.id) && !options.host && !locale && !options.timeZone;
    if (!isAsItIs) incoming.set(website.id, { ...website, locales, timeZone });
    if (!bundle.isFromLumisXp) continue;
    incoming.set(channel.id, { ...channel, properties: { ...defaults, ...channel.properties } });
    keepOwnInstances(adapting, channel.id);
  }
}
