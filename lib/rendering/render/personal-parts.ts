import { type Context, defineOperation } from '@/lib/base/platform';
import { hasChannelLimit } from '@/lib/model/access';
import { type Address, addressSchema, openPage } from './open-page';
import { openVisit } from './open-visit';
import { isPublisher, type PublisherTools, publisherTools } from './publisher-tools';
import { routePage } from './route-page';

/** Empty for a guest. The Node host's front answers for those who get no tools, so it must learn of any new part. */
export interface PersonalParts {
  name?: string;
  tools?: PublisherTools;
}

async function toolsAt(context: Context, address: Address): Promise<PublisherTools | undefined> {
  const visit = await openVisit(context, address.host);
  if (!visit || !isPublisher(visit)) return undefined;
  const page = await openPage(visit, address);
  const resolution = await routePage(page);
  if (resolution.kind !== 'found') return publisherTools(page, []);
  const { destination } = resolution;
  return publisherTools({ ...page, destination, locale: destination.locale }, []);
}

export const readPersonalParts = defineOperation({
  name: 'site:personal',
  summary: 'Read what a page shows of the person who asks, and their audience does not share',
  permission: 'ANYONE',
  kind: 'read',
  input: addressSchema.omit({ query: true, isEditing: true }),
  async handler(context, address): Promise<PersonalParts> {
    const { actor } = context;
    if (actor.kind !== 'user' || hasChannelLimit(actor)) return {};
    return { name: actor.name, tools: await toolsAt(context, { ...address, query: '' }) };
  },
});
