import { hrefOnPage } from '../../parameter-paths/parameter-links';
import type { InterfaceRequest } from '../../request';
import type { RenderedInterface } from '../../views';
import type { BlockContext } from '../block-view';
import { type Markup, markup } from '../markup';
import type { Showable } from './showable-interfaces';

const PAGING_PARAMETERS = ['page', 'lumII', 'lumForm'];

/** Undefined where it has nothing to show, and where there is no room for it. */
export async function renderNested(
  { page, nesting, path, title }: InterfaceRequest,
  { placed, ...showable }: Showable,
  parameters: URLSearchParams,
): Promise<RenderedInterface | undefined> {
  if (!page || !nesting || nesting.room === 0) return undefined;
  nesting.room -= 1;
  const filters = [...parameters].filter(([name]) => !PAGING_PARAMETERS.includes(name));
  const isPaged = parameters.get('lumII') === placed.id;
  function hrefOfPage(number: number): string {
    const paging = number > 1 ? Object.entries({ page: String(number), lumII: placed.id }) : [];
    return hrefOnPage({ page, path }, new URLSearchParams([...paging, ...filters]));
  }
  return nesting.render({
    ...page,
    ...showable,
    page,
    parameters,
    path,
    title,
    // The menus of context editing would act on the borrowed place.
    placed: { ...placed, properties: { ...placed.properties, inContextEdit: ['false'] } },
    pageNumber: isPaged ? Number(parameters.get('page') ?? 1) : 1,
    hrefOfPage,
  });
}

/** Stands in the HTML for the interface, whose views React puts there. */
export function placeholderFor({ nesting }: InterfaceRequest, rendered: RenderedInterface): Markup | undefined {
  return nesting && markup`<lum-interface ref="${nesting.interfaces.push(rendered) - 1}"></lum-interface>`;
}

/** Tells the editor why visitors get nothing here. */
export function editorNotice({ isCanvas, source }: BlockContext, key: string): Markup | undefined {
  return isCanvas ? markup`<p class="lum-block-notice">${source.localize(key)}</p>` : undefined;
}
