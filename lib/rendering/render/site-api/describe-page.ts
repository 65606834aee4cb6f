import { z } from 'zod';
import { localize, permissionOf } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { type Destination, hrefOf, interfaceOf, translationsOf } from '@/lib/model/urls';
import { breadcrumbRows, type PageRequest } from '@/lib/rendering/doui';
import { pageMeta } from '../page-meta';
import { withLook } from '../with-look';
import { instanceSchema } from './list-instances';

const listSchema = instanceSchema.extend({
  sourceId: z.string(),
  interfaceId: z.string(),
  holder: z.string().describe('Where the layout has it, such as `content`'),
});

export const foundSchema = z.object({
  kind: z.enum(['page', 'item']).describe('A channel’s or a composed page, or an item. An editor’s page is an item'),
  id: z.string().describe('Of the channel, the composed page or the item'),
  websiteId: z.string(),
  channelId: z.string(),
  locale: z.string(),
  url: z.string().describe('Its path'),
  canonicalUrl: z.string(),
  title: z.string(),
  fullTitle: z.string().describe('With the website’s name, for the browser’s tab'),
  description: z.string().nullable(),
  image: z.string().nullable().describe('The address of a picture for shared links'),
  isNoIndex: z.boolean().describe('Search engines are asked to leave it out'),
  translations: z.record(z.string(), z.string()).describe('Its path in each locale that has it'),
  breadcrumb: z.array(z.object({ title: z.string(), url: z.string() })).describe('From the home page down to itself'),
  parameters: z.record(z.string(), z.array(z.string())).describe('Those that stand in the path, such as a tag'),
  lists: z.array(listSchema).describe('The service instances whose items the page lists'),
});

export type Found = z.infer<typeof foundSchema>;

function listsOn(request: PageRequest, pageId: string): Found['lists'] {
  const { structure, catalog } = request;
  return structure.interfacesOn(pageId).flatMap((placed) => {
    const { serviceInstanceId, interfaceId, holder } = placed;
    const definition = interfaceOf(structure, catalog, placed);
    const source = definition?.sources[0];
    if (!definition || !source?.isContent || !['list', 'quickList'].includes(definition.kind)) return [];
    if (!can(request, 'VIEW', serviceInstanceId) || !can(request, permissionOf(definition), serviceInstanceId)) {
      return [];
    }
    const instance = instanceSchema.parse(structure.serviceInstance(serviceInstanceId));
    return { ...instance, sourceId: source.id, interfaceId, holder };
  });
}

/** What surrounds a page's content, for another front end to render. */
export async function describePage(page: PageRequest, destination: Destination): Promise<Found> {
  const { resourceId, locale, item, canonical } = destination;
  const request = await withLook({ ...page, destination, locale });
  const { catalog, website, parameterPath } = request;
  const url = parameterPath?.path ?? hrefOf(request, canonical);
  const meta = await pageMeta(request, destination);
  const translations = parameterPath
    ? { [locale]: url }
    : Object.fromEntries(await translationsOf(request, destination));
  const trail = await breadcrumbRows(request, localize('STR_HOME', locale, catalog.strings));
  return {
    kind: item?.id === resourceId ? 'item' : 'page',
    id: resourceId,
    websiteId: website.id,
    channelId: destination.page.channelId,
    locale,
    url,
    canonicalUrl: meta.canonical ?? url,
    title: meta.title,
    fullTitle: meta.fullTitle,
    description: meta.description ?? null,
    image: meta.image ?? null,
    isNoIndex: meta.isNoIndex === true,
    translations,
    breadcrumb: trail.map(({ href, values }) => ({ title: values.title ?? '', url: href ?? url })),
    parameters: parameterPath?.values ?? {},
    lists: listsOn(request, destination.page.id),
  };
}
