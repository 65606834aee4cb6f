import { holdsContent } from '@/lib/content';
import { localize } from '@/lib/definitions';
import { interfaceOf } from '@/lib/urls';
import { buildControls } from './build-controls';
import { contentSource } from './content-source';
import {
  breadcrumbSource,
  currentPageSource,
  languagesSource,
  sectionMenuSource,
  websiteMenuSource,
} from './navigation-sources';
import type { InterfaceRequest, PageRequest, RenderedInterface, Source } from './types';

const NAVIGATION_SOURCES = new Map<string, Source>([
  ['websiteMenu', websiteMenuSource],
  ['sectionMenu', sectionMenuSource],
  ['breadcrumb', breadcrumbSource],
  ['currentPage', currentPageSource],
  ['languages', languagesSource],
]);

/** Source, then rows, then controls. Undefined when there is nothing to show a visitor. */
export async function renderInterface(
  page: PageRequest,
  own: Pick<InterfaceRequest, 'placed' | 'pageNumber' | 'hrefOfPage'>,
): Promise<RenderedInterface | undefined> {
  const { structure, catalog, locale } = page;
  const { placed } = own;
  const definition = interfaceOf(structure, catalog, placed);
  const service = catalog.services.get(structure.serviceInstance(placed.serviceInstanceId).serviceId);
  if (!service || !definition?.source || definition.kind === 'administration') return undefined;
  const source = holdsContent(definition.source) ? contentSource : NAVIGATION_SOURCES.get(definition.source.type);
  if (!source) return undefined;

  const text = (key: string): string => localize(key, locale, service.strings, catalog.strings);
  const request = { ...page, ...own, definition, text };
  const controls = buildControls(request, await source(request));
  return controls.length > 0
    ? { id: placed.id, interfaceId: placed.interfaceId, holder: placed.holder, controls }
    : undefined;
}
