import { toQuery } from '@/lib/base/routing';
import { filtersIn } from '@/lib/definitions/catalog';
import { linksTo } from '@/lib/model/urls';
import { pathsOfTags } from './parameter-paths/parameter-links';
import type { InterfaceRequest } from './request';

/**
 * Returns a function that leads to the instance's own channel, filtered by a value, if the service's list has such a filter.
 * @param tags the values that may stand in the path
 */
export async function filterLinks(
  request: InterfaceRequest,
  sourceId: string,
  fieldId: string,
  tags?: string[],
): Promise<(value: string) => string | undefined> {
  const { page, service, instance, locale } = request;
  const lists = service.interfaces
    .filter(({ kind }) => kind === 'list')
    .flatMap(({ sources }) => sources.filter(({ id }) => id === sourceId));
  const parameter = lists
    .flatMap(({ filters }) => filtersIn(filters))
    .find((filter) => filter.fieldId === fieldId)?.parameter;
  const links = page && parameter ? await linksTo(page, [instance.channelId], locale) : undefined;
  const path = links?.get(instance.channelId);
  if (!parameter || !path) return () => undefined;
  const tagPaths = tags && (await pathsOfTags(request, parameter, tags));
  return (value) => tagPaths?.get(value) ?? path + toQuery(new URLSearchParams({ [parameter]: value }));
}
