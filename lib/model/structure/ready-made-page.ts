import type { Context } from '@/lib/base/platform';
import { isTrue, type ServiceDefinition } from '@/lib/definitions/catalog';
import type { Page, ServiceInstance } from './model';
import { createPage } from './page-operations';

const READY_MADE = 'portico.isReadyMade';

/** Lets a page with primary content be its channel's home page, although others stand alone. */
export const FRONT_PROPERTY = 'portico.isFront';

/** Gives a page a URL of its own, although it has a details interface and no list. */
export const STANDS_ALONE_PROPERTY = 'portico.standsAlone';

/** Such a page gives way to one that someone has composed for the same instance. */
export const isReadyMade = ({ properties }: Page): boolean => isTrue(properties[READY_MADE]?.[0]);

/** A new tree of pages gets its details page at once, so that its pages have URLs without any composing. */
export async function addReadyMadePage(
  context: Context,
  { id, name, channelId }: Pick<ServiceInstance, 'id' | 'name' | 'channelId'>,
  service: ServiceDefinition | undefined,
): Promise<void> {
  const details = service?.interfaces.find(({ kind, sources }) => kind === 'details' && sources[0]?.isPageTree);
  if (!details) return;
  await context.run(createPage, {
    name,
    channelId,
    hidden: true,
    properties: { [READY_MADE]: ['true'] },
    interfaceInstances: [{ serviceInstanceId: id, interfaceId: details.id, holder: 'content' }],
  });
}
