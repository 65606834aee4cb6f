import { defineOperation } from '@/lib/platform';
import { resolvePath } from '@/lib/urls';
import { linkedPage } from './linked-page';
import { addressSchema, openPage } from './open-page';
import { openVisit } from './open-visit';

export const findLoginPage = defineOperation({
  name: 'site:login-page',
  summary: 'Find the path of the login page for a visitor who asked for a path, if the website has one',
  permission: 'ANYONE',
  kind: 'read',
  input: addressSchema.required({ device: true }),
  async handler(context, address): Promise<string | undefined> {
    const visit = await openVisit(context, address.host);
    if (!visit) return undefined;
    const resolution = await resolvePath(visit, address.path);
    const channelId =
      resolution.kind === 'denied'
        ? resolution.channelId
        : resolution.kind === 'found'
          ? resolution.destination.page.channelId
          : visit.website.rootChannelId;
    const linked = await linkedPage(await openPage(visit, address), { type: 'login', channelId });
    return typeof linked === 'object' ? encodeURI(linked.canonical.path) : undefined;
  },
});
