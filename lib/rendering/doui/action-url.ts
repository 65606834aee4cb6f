import { ACCEPTANCE_PARAMETER, ITEM_PARAMETER, NOTHING_ACCEPTED, ONCE_PARAMETER, randomKey } from '@/lib/base/routing';
import { passedOn } from './editing/placed-screens';
import { hrefOnPage } from './parameter-paths/parameter-links';
import type { InterfaceRequest } from './request';
import { itemIdOf } from './source';

export function actionUrl(request: InterfaceRequest, actionId: string): string {
  const { instance, definition, placed, locale, path, parameters } = request;
  const pageParameters = new URLSearchParams([...parameters].filter(([name]) => name !== 'lumForm'));
  const back = request.page ? hrefOnPage(request, pageParameters) : `${path}?${pageParameters.toString()}`;
  const query = new URLSearchParams({ locale, back, ...(!placed && passedOn(request)) });
  const [source] = definition.sources;
  const itemId = source && itemIdOf(request, source);
  if (itemId) query.set(ITEM_PARAMETER, itemId);
  if (placed) query.set('lumII', placed.id);
  else if (request.language) query.set('language', request.language);
  // Any other page may be cached, and would give all its visitors one key.
  if (!placed || request.formState?.key === placed.id) query.set(ONCE_PARAMETER, randomKey());
  // Only the admin's screens have the dialog that tells the consequences.
  if (!placed) query.set(ACCEPTANCE_PARAMETER, NOTHING_ACCEPTED);
  return `/lumis/action/${instance.id}/${encodeURIComponent(definition.ownId)}/${encodeURIComponent(actionId)}?${query.toString()}`;
}
