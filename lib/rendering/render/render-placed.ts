import { message } from '@/lib/base/language';
import { serviceNamed } from '@/lib/definitions/catalog';
import type { Layout } from '@/lib/definitions/layouts';
import { can } from '@/lib/model/access';
import type { InterfaceInstance } from '@/lib/model/structure';
import { interfaceOf, interfacesOfKind } from '@/lib/model/urls';
import {
  failedInterface,
  type FormState,
  framedInterface,
  hrefOnPage,
  isFramed,
  type PageRequest,
  type RenderedInterface,
  renderInterface,
} from '@/lib/rendering/doui';

export interface Placing {
  title: string;
  formState?: FormState;
  /** The browser is asking for an interface that is rendered for each visitor. */
  isFetched?: boolean;
}

/** The list that the `page` parameter is for: the one that `lumII` names, or else the page's first. */
export function pagedList({ structure, catalog, destination, parameters }: PageRequest): {
  paged?: InterfaceInstance;
  first?: InterfaceInstance;
} {
  const lists = (['list', 'adminList'] as const).flatMap((kind) =>
    destination ? interfacesOfKind(structure, catalog, destination.page.id, kind) : [],
  );
  const [first] = lists;
  const namedId = parameters.get('lumII');
  return {
    first,
    paged:
      namedId && destination ? structure.interfacesOn(destination.page.id).find(({ id }) => id === namedId) : first,
  };
}

/** An interface in a holder that the layout lacks is not rendered, so it leaves no tags either. */
export async function renderAll(
  request: PageRequest,
  layout: Layout,
  placed: InterfaceInstance[],
  placing: Placing,
): Promise<RenderedInterface[]> {
  const inLayout = placed.filter(({ holder }) => layout.holders.has(holder));
  const results = await Promise.all(inLayout.map((instance) => renderPlaced(request, instance, placing)));
  return results.filter((rendered) => rendered !== undefined);
}

export async function renderPlaced(
  page: PageRequest,
  placed: InterfaceInstance,
  { title, formState, isFetched }: Placing,
): Promise<RenderedInterface | undefined> {
  const { structure, catalog, parameters, destination } = page;
  const instance = structure.serviceInstance(placed.serviceInstanceId);
  const service = serviceNamed(catalog, instance.serviceId);
  const definition = interfaceOf(structure, catalog, placed);
  if (!can(page, 'VIEW', instance.id)) return undefined;
  if (!service || !definition) {
    const { id, interfaceId, holder } = placed;
    const reason = message('service_placeholder');
    return failedInterface(page, { id, interfaceId, holder }, reason);
  }

  if (isFramed(definition, placed)) return framedInterface(page, placed, definition);

  const isPreview = page.actor.kind === 'guest' && page.actor.preview;
  const isPersonal = formState?.key === placed.id || page.isEditing || isPreview;
  if (definition.isClientSide && !isFetched && !isPersonal) {
    return { id: placed.id, interfaceId: definition.id, holder: placed.holder, controls: [], isDeferred: true };
  }
  const isPaged = parameters.has('page') && placed === pagedList(page).paged;
  const path = destination?.canonical.path ?? '/';
  const filters = [...parameters].filter(([name]) => !['page', 'lumII', 'lumForm'].includes(name));
  return renderInterface({
    ...page,
    page,
    instance,
    service,
    definition,
    placed,
    path,
    title,
    formState,
    pageNumber: isPaged ? Number(parameters.get('page')) : 1,
    hrefOfPage(number) {
      const paging: string[][] = [];
      if (number > 1) paging.push(['page', String(number)]);
      if (number > 1 && placed !== pagedList(page).first) paging.push(['lumII', placed.id]);
      return hrefOnPage({ page, path }, new URLSearchParams([...paging, ...filters]));
    },
  });
}
