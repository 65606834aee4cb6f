// The website that a top channel stands for, in an export that has no websites.
import { idFrom } from '@/lib/base/platform';
import type { Of } from '../bundle/elements';

export const impliedWebsiteId = (channelId: string): string => idFrom(`website ${channelId}`);

export function impliedWebsite({ id, name }: { id: string; name: string }, locales: string[]): Of<'website'> {
  return {
    kind: 'website',
    id: impliedWebsiteId(id),
    name,
    rootChannelId: id,
    hosts: [],
    isDefault: true,
    locales,
    timeZone: 'UTC',
    pageLinks: [],
    redirects: [],
  };
}
