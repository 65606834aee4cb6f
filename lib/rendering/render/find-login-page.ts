import { defineOperation } from '@/lib/base/platform';
import { resolvePath } from '@/lib/model/urls';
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
    let channelId = visit.website.rootChannelId;
    if (resolution.kind === 'denied') channelId = resolution.channelId;
    if (resolution.kind === 'found') channelId = resolution.destination.page.channelId;
    const page = await openPage(visit, address);
    const linked = await linkedPage(page, { type: 'login', channelId });
    return typeof linked === 'object' ? encodeURI(linked.canonical.path) : undefined;
  },
});
