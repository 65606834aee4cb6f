import { principalIdsOf, recordViewerRead } from '@/lib/base/platform';
import { type Device, type LinkQuestion, rankPageLinks } from '@/lib/model/structure';
import { type Destination, destinationOf, type Visit } from '@/lib/model/urls';

/** The best page link that this visitor can open. Without a device, the answer may be that it depends on one. */
export async function linkedPage(
  visit: Visit & { locale: string; device?: Device },
  question: Pick<LinkQuestion, 'type' | 'channelId' | 'status'>,
): Promise<Destination | 'dependsOnDevice' | undefined> {
  const { structure, website, host, locale, device, actor } = visit;
  const visitor = { websiteId: website.id, host, locale, principalIds: principalIdsOf(actor) };
  for (const { pageId, rules } of rankPageLinks(structure, { ...question, ...visitor })) {
    const devices = rules.devices?.length ? rules.devices : undefined;
    // A guest's device is in the address, but an audience's page is kept for all devices.
    if (devices && actor.kind === 'user') recordViewerRead();
    if (device && devices && !devices.includes(device)) continue;
    const destination = await destinationOf(visit, 'page', pageId, locale);
    if (destination?.canonical.websiteId === website.id) return devices && !device ? 'dependsOnDevice' : destination;
  }
  return undefined;
}
