// What follows from the structure: the website, page, channel, interface and project of an occurrence.
import type { Db, WebPath } from '@/lib/base/platform';
import { isAdminPath, PREVIEW_PARAMETER } from '@/lib/base/routing';
import { instancesOfItems } from '@/lib/model/content';
import type { Structure, Website } from '@/lib/model/structure';
import { decodePath, detailsPageId, homePageOf, pathKey } from '@/lib/model/urls';
import { allowsOrigin, type Configuration } from './configuration';
import { type Occurrence, setDefaults, textOf, type Values } from './fields';
import { toStorableText } from './read-values';

type Kind = ReturnType<Structure['node']>['kind'];

/** The id that a field holds, if there is such a node. */
export function nodeIn(structure: Structure, values: Values, field: string, kind: Kind): string | undefined {
  const id = textOf(values, field).toUpperCase();
  return structure.has(id) && structure.node(id).kind === kind ? id : undefined;
}

export const websiteIn = (structure: Structure, values: Values): Website | undefined =>
  structure.rows.websites.find(({ id }) => id === textOf(values, 'lum_website.id').toUpperCase());

/** LumisXP's numbers for the mode of a request. */
const MODES = { navigation: 0, administration: 1, preview: 2 };

function modeOf({ pathname, searchParams }: URL): number {
  if (isAdminPath(pathname)) return MODES.administration;
  return searchParams.has(PREVIEW_PARAMETER) ? MODES.preview : MODES.navigation;
}

/** The default website answers any host, except those that are known to be another's. */
function inferFromUrl(structure: Structure, values: Values): void {
  const url = URL.parse(textOf(values, 'lum_client.url'));
  if (!url || !/^https?:$/.test(url.protocol)) return;
  setDefaults(values, 'lum_request.mode', { id: modeOf(url) });
  const website = structure.websiteForHost(url.host);
  const isListed = website?.hosts.some((host) => host === url.host || host === url.hostname);
  if (!isListed && structure.rows.websites.some((other) => allowsOrigin(structure, other, url.origin))) return;
  setDefaults(values, 'lum_website', { id: website?.id });
  setDefaults(values, 'lum_webresource.rendered', { path: toStorableText(decodePath(url.pathname)) });
}

/** The key of the stored path that an occurrence names. Empty if it names none. */
function pathKeyOf(structure: Structure, { values, host }: Occurrence): string {
  const id = textOf(values, 'lum_webresource.rendered.id');
  if (id) return id.toLowerCase();
  const path = textOf(values, 'lum_webresource.rendered.path');
  const website = websiteIn(structure, values) ?? structure.websiteForHost(host ?? '');
  return path && website ? pathKey(website.id, path) : '';
}

/** Returns the item that each occurrence's URL shows, where it shows one. */
export async function inferWebResources(
  db: Db,
  { structure, catalog }: Configuration,
  batch: Occurrence[],
): Promise<Map<Occurrence, string>> {
  for (const { values } of batch) inferFromUrl(structure, values);
  const keys = batch.map((occurrence) => pathKeyOf(structure, occurrence));
  const rows = await db.$queryRaw<WebPath[]>`
    SELECT * FROM "WebPath" WHERE key = ANY(${[...new Set(keys)]}::text[]) AND type <> 'redirect'`;
  const resourceIds = rows.map(({ resourceId }) => resourceId);
  const instanceIds = await instancesOfItems(db, resourceIds);
  const detailsPages = new Map<string | undefined, string | undefined>();
  for (const instanceId of new Set(instanceIds.values())) {
    detailsPages.set(instanceId, await detailsPageId({ db, structure }, instanceId));
  }

  function pageIdOf({ type, resourceId }: WebPath): string | undefined {
    if (type === 'page') return resourceId;
    if (type === 'channel' && structure.has(resourceId)) return homePageOf(structure, catalog, resourceId)?.id;
    return detailsPages.get(instanceIds.get(resourceId));
  }

  const byKey = new Map(rows.map((row) => [row.key, { ...row, pageId: pageIdOf(row) }]));
  const items = new Map<Occurrence, string>();
  for (const [index, occurrence] of batch.entries()) {
    const row = byKey.get(keys[index] ?? '');
    if (!row) continue;
    const { key, path, type, locale, resourceId, pageId } = row;
    setDefaults(occurrence.values, 'lum_webresource.rendered', { id: key.toUpperCase(), path, type, locale });
    setDefaults(occurrence.values, 'lum_page', { id: pageId });
    if (type === 'content') items.set(occurrence, resourceId);
  }
  return items;
}

export function inferFromStructure({ structure, projectIds }: Configuration, { values, host }: Occurrence): void {
  /** Fills in the name and the channel of the node at `prefix`. Returns its id, if it exists. */
  function fillNode(prefix: string, kind: Kind): string | undefined {
    const id = nodeIn(structure, values, `${prefix}.id`, kind);
    const node = id ? structure.node(id) : undefined;
    setDefaults(values, prefix, { name: node?.name, 'channel.id': kind === 'channel' ? undefined : node?.parentId });
    return id;
  }

  const interfaceInstanceId = textOf(values, 'lum_serviceinterfaceinstance.id').toUpperCase();
  const interfaceInstance =
    interfaceInstanceId && structure.rows.interfaceInstances.find(({ id }) => id === interfaceInstanceId);
  if (interfaceInstance) {
    setDefaults(values, 'lum_serviceinterfaceinstance', { holder: interfaceInstance.holder });
    setDefaults(values, 'lum_serviceinterface', { id: interfaceInstance.interfaceId });
    setDefaults(values, 'lum_serviceinstance', { id: interfaceInstance.serviceInstanceId });
  }
  const instanceId = fillNode('lum_serviceinstance', 'serviceInstance');
  setDefaults(values, 'lum_service', { id: instanceId && structure.serviceInstance(instanceId).serviceId });
  const instanceChannelId = fillNode('lum_serviceinstance.channel', 'channel');
  fillNode('lum_object.serviceinstance', 'serviceInstance');
  fillNode('lum_object.serviceinstance.channel', 'channel');

  fillNode('lum_page', 'page');
  if (host !== undefined) {
    setDefaults(values, 'lum_page.channel', { id: structure.websiteForHost(host)?.rootChannelId });
  }
  const channelId = fillNode('lum_page.channel', 'channel');
  setDefaults(values, 'lum_website', { id: channelId && structure.websiteOf(channelId)?.id });
  const website = websiteIn(structure, values);
  setDefaults(values, 'lum_website', { name: website?.name });

  const ancestorIds = [channelId, instanceChannelId, website?.rootChannelId].flatMap((id) =>
    id ? structure.selfAndAbove(id) : [],
  );
  const projectChannelId = ancestorIds.find((id) => projectIds.has(id));
  setDefaults(values, 'lum_event', { projectId: projectIds.get(projectChannelId ?? '') });
}
