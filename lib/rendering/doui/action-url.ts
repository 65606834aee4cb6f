import {
  ACCEPTANCE_PARAMETER,
  FILES_PARAMETER,
  ITEM_PARAMETER,
  NOTHING_ACCEPTED,
  ONCE_PARAMETER,
  randomKey,
} from '@/lib/base/routing';
import { passedOn } from './editing/placed-screens';
import { hrefOnPage } from './parameter-paths/parameter-links';
import type { InterfaceRequest } from './request';
import { itemIdOf } from './source';

/** Of the page or the screen that shows the interface, without a form's outcome. */
export function pageHref(request: InterfaceRequest): string {
  const parameters = new URLSearchParams([...request.parameters].filter(([name]) => name !== 'lumForm'));
  return request.page ? hrefOnPage(request, parameters) : `${request.path}?${parameters.toString()}`;
}

export function actionUrl(request: InterfaceRequest, actionId: string, takesFiles = false): string {
  const { instance, definition, placed, locale } = request;
  const back = pageHref(request);
  const query = new URLSearchParams({ locale, back, ...(!placed && passedOn(request)) });
  const [source] = definition.sources;
  const itemId = source && itemIdOf(request, source);
  if (itemId) query.set(ITEM_PARAMETER, itemId);
  if (placed) query.set('lumII', placed.id);
  else if (request.language) query.set('language', request.language);
  if (takesFiles) query.set(FILES_PARAMETER, '1');
  // Any other page may be cached, and would give all its visitors one key.
  if (!placed || request.formState?.key === placed.id) query.set(ONCE_PARAMETER, randomKey());
  // Only the admin's screens have the dialog that tells the consequences.
  if (!placed) query.set(ACCEPTANCE_PARAMETER, NOTHING_ACCEPTED);
  return `/lumis/action/${instance.id}/${encodeURIComponent(definition.ownId)}/${encodeURIComponent(actionId)}?${query.toString()}`;
}
