import type { Insertion } from '@/lib/base/expressions';
import { type Actor, type Branch, type Db, userIdOf } from '@/lib/base/platform';
import {
  type Catalog,
  type InterfaceDefinition,
  localize,
  type ServiceDefinition,
  withOverrides,
} from '@/lib/definitions/catalog';
import type { Fields } from '@/lib/definitions/fields';
import type { Look } from '@/lib/features/appearance';
import type { SourceContext } from '@/lib/features/sources';
import { actorAt, isConfined, type Viewer } from '@/lib/model/access';
import { editable, Flow, onPages, type View, viewFor } from '@/lib/model/content';
import { type InterfaceInstance, localesOf, type ServiceInstance, type Structure } from '@/lib/model/structure';
import type { Destination, PathValues, Visit } from '@/lib/model/urls';
import type { AutosaveOffer } from './editing/editing-views';
import type { FormState } from './form-state';
import type { RenderedInterface } from './views';

/** What someone is typing just now, for the page beside the form. */
export interface Typing {
  serviceInstanceId: string;
  sourceId: string;
  contentId: string | null;
  locale: string;
  fields: Fields;
}

/** A page's path with some of its parameters in it. */
export interface ParameterPath {
  path: string;
  values: PathValues;
}

/** What the interfaces of one page share. */
export interface PageRequest extends Visit {
  catalog: Catalog;
  locale: string;
  parameters: URLSearchParams;
  /** As it was asked for. Absent in a trial. */
  path?: string;
  /** Where some of the parameters can stand in the path, whether or not the request had them there. */
  parameterPath?: ParameterPath;
  /** Absent on the portal's own error pages. */
  destination?: Destination;
  /** A visit to the site itself: no preview, no trial, no unpublished page, and no editing in context. */
  isLive?: boolean;
  /** The publisher's own, for their toolbar. */
  language?: string;
  typing?: Typing[];
  /** What a details interface shows in the place of a live item. */
  trialItem?: { serviceInstanceId: string; sourceId: string; id: string; values: Fields };
  /** The website's appearance, once a whole page is being composed. */
  look?: Look;
  /** The interface instance whose render data is wanted too. */
  inspectedId?: string;
}

/** How the blocks of an interface show other interfaces, and add to the page. */
export interface Nesting {
  render: (request: InterfaceRequest) => Promise<RenderedInterface | undefined>;
  /** How many more may be rendered. */
  room: number;
  interfaces: RenderedInterface[];
  insertions: Insertion[];
}

export interface InterfaceRequest {
  db: Db;
  actor: Actor;
  structure: Structure;
  catalog: Catalog;
  isEditing?: boolean;
  /** In the admin: the place in the instance whose grants count. */
  branch?: Branch;
  locale: string;
  /** In the admin: the person's own. */
  language?: string;
  parameters: URLSearchParams;
  instance: ServiceInstance;
  service: ServiceDefinition;
  definition: InterfaceDefinition;
  /** Both absent in the admin. */
  placed?: InterfaceInstance;
  page?: PageRequest;
  /** In the admin: the interface instance in whose frame the screen is shown. It may be of another interface. */
  framed?: InterfaceInstance;
  /** The path that shows the interface, and its title there. */
  path: string;
  title: string;
  pageNumber: number;
  /** This page of a list, with the filters kept. */
  hrefOfPage(pageNumber: number): string;
  formState?: FormState;
  /** What a form for a new item starts with. */
  startFields?: Fields;
  /** What was typed into this form earlier, and never saved. */
  autosave?: { tab: string; values: Record<string, string[]>; typedAt: Date; overwrites: boolean };
  autosaveOffers?: AutosaveOffer[];
  /** What lets a script run under the admin's content security policy. */
  nonce?: string;
  /** Those of its style, for the parts of the render data that only some styles get. */
  styleWords?: Set<string>;
  /** Absent where only its rows are read. */
  nesting?: Nesting;
}

/** Tells an interface from the others on its page. */
export const keyOf = ({ placed, instance }: Pick<InterfaceRequest, 'placed' | 'instance'>): string =>
  placed?.id ?? instance.id;

export type Placement = Pick<InterfaceRequest, 'definition' | 'placed' | 'framed'>;

/** The interface instance whose style and properties apply. */
export function placementOf({ definition, placed, framed }: Placement): InterfaceInstance | undefined {
  return framed?.interfaceId === definition.id ? framed : placed;
}

/** The levels that a menu shows. */
export const depthOf = ({ placed }: InterfaceRequest): number => Number(placed?.properties.depth?.[0] ?? 1);

function viewOf(request: Viewer & Pick<InterfaceRequest, 'instance' | 'definition'>): View {
  const { definition, instance } = request;
  if (!definition.isAdministration) return onPages(request);
  return definition.kind === 'adminList' && isConfined(request, instance.id) ? editable(request) : viewFor(request);
}

export function sourceContext(
  request: Omit<InterfaceRequest, 'path' | 'title' | 'pageNumber' | 'hrefOfPage'>,
): SourceContext {
  const { db, actor, structure, catalog, locale, parameters, instance, service, definition, placed } = request;
  const website = structure.websiteOf(instance.channelId);
  const language = (!placed && request.language) || locale;
  return {
    language,
    isForPage: !definition.isAdministration,
    flow: () => new Flow(request, instance),
    db,
    actor,
    structure,
    catalog,
    service,
    locale,
    parameters,
    sources: definition.sources.map((source, index) =>
      withOverrides(source, index === 0, placementOf(request)?.properties ?? {}),
    ),
    view: viewOf(request),
    userId: () => userIdOf(actorAt(request, instance.id)),
    serviceInstanceId: instance.id,
    properties: instance.properties,
    timeZone: website?.timeZone ?? 'UTC',
    defaultLocale: localesOf(website)[0],
    localize: (key) => localize(key, language, service.strings, catalog.strings),
  };
}
