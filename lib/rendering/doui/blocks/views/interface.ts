import { recordLifetime } from '@/lib/base/platform';
import type { InterfaceRequest, PageRequest } from '../../request';
import type { BlockValues } from '../block-values';
import type { BlockView } from '../block-view';
import { editorNotice, placeholderFor, renderNested } from '../live/nested-interface';
import { type Showable, showableInterfaces, visibleInstance } from '../live/showable-interfaces';

/** No tag tells a page that a form has got its first place on another. */
const WITHHELD_SECONDS = 60;

/** The instance's first, unless the block names one that its service has. */
function chosenInterface(page: PageRequest, values: BlockValues): Showable | undefined {
  const instance = visibleInstance(page, values.text('serviceInstanceId'));
  if (!instance) return undefined;
  const interfaces = page.catalog.services.get(instance.serviceId)?.interfaces ?? [];
  const named = interfaces.find(({ id, ownId }) => [id, ownId].includes(values.text('interfaceId')));
  const chosen = showableInterfaces(page, instance).find(({ definition }) => definition === (named ?? definition));
  if (!chosen) recordLifetime(WITHHELD_SECONDS);
  return chosen;
}

/** Twice on a page, its inputs would share their ids and its outcome. */
function isOnPage({ page, nesting }: InterfaceRequest, { placed }: Showable): boolean {
  const composed = page?.destination ? page.structure.interfacesOn(page.destination.page.id) : [];
  return [...composed, ...(nesting?.interfaces ?? [])].some(({ id }) => id === placed.id);
}

export const interfaceView: BlockView = async (values, context) => {
  const { request } = context;
  if (!values.text('serviceInstanceId')) return editorNotice(context, 'STR_BLOCK_CHOOSE');
  const chosen = request.page && chosenInterface(request.page, values);
  if (chosen && isOnPage(request, chosen)) return editorNotice(context, 'STR_BLOCK_REPEATED');
  const rendered = chosen && (await renderNested(request, chosen, request.parameters));
  return rendered ? placeholderFor(request, rendered) : editorNotice(context, 'STR_BLOCK_UNAVAILABLE');
};
