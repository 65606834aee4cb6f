import { ITEM_PARAMETER, toQuery } from '@/lib/base/routing';
import type { InterfaceRequest } from './request';
import { itemIdOf } from './source';

export function actionUrl(request: InterfaceRequest, actionId: string): string {
  const { instance, definition, placed, locale, path, parameters } = request;
  const shown = new URLSearchParams([...parameters].filter(([name]) => name !== 'lumForm'));
  const query = new URLSearchParams({ locale, back: path + (request.page ? toQuery(shown) : `?${shown.toString()}`) });
  const itemId = definition.sources[0] && itemIdOf(request, definition.sources[0]);
  if (itemId) query.set(ITEM_PARAMETER, itemId);
  if (placed) query.set('lumII', placed.id);
  else if (request.language) query.set('language', request.language);
  return `/lumis/action/${instance.id}/${encodeURIComponent(definition.ownId)}/${encodeURIComponent(actionId)}?${query.toString()}`;
}
