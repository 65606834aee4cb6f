import { groupBy, notFound, recordListRead, recordRead } from '@/lib/base/platform';
import { isAdministratorsOnly, isManagersOnly } from '@/lib/definitions/catalog';
import {
  type AccessList,
  type BranchGrant,
  byPosition,
  type Channel,
  type InterfaceInstance,
  type Page,
  type PageLink,
  replacedIdOf,
  type ServiceInstance,
  type StructureRows,
  type Website,
} from './model';

/** The scope of the list of websites. */
export const WEBSITES = 'websites';

/** The scope of what any channel or page has or inherits as properties, for what reads those of all pages. */
export const PROPERTIES = 'properties';

/** The scope of a channel's subchannels and pages. */
export const childrenScope = (channelId: string): string => `children:${channelId}`;

/** The scope of a service's instances. */
export const instancesScope = (serviceId: string): string => `instances:${serviceId}`;

/** The scope of who may do what on a channel, page or service instance: its access list, and its place in the tree. */
export const accessScope = (id: string): string => `access:${id}`;

/** The scope of who may do what anywhere, for what asks that of all service instances. */
export const ALL_ACCESS = 'access';

/** What a page's first publication changes: who may see it, and the menus. */
export const publishingScopes = ({ id, channelId }: Page): string[] => [accessScope(id), childrenScope(channelId)];

export const pageLinksScope = (websiteId: string, type: string): string => `links:${websiteId}:${type}`;

interface Node {
  kind: 'channel' | 'page' | 'serviceInstance';
  name: string;
  parentId: string | null;
}

const byId = <Row extends { id: string }>(rows: Row[]): Map<string, Row> => new Map(rows.map((row) => [row.id, row]));

/** The whole structure at one moment. What a render asks of it is recorded as that render's reads. */
export class Structure {
  private readonly channels;
  private readonly pages;
  private readonly serviceInstances;
  private readonly channelsByParent;
  private readonly pagesByChannel;
  private readonly interfacesByPage;
  private readonly accessLists;

  /** Reading `rows` records nothing, so it is for writes and for lists that are never cached. */
  constructor(readonly rows: StructureRows) {
    this.channels = byId(rows.channels);
    this.pages = byId(rows.pages);
    this.serviceInstances = byId(rows.serviceInstances);
    this.channelsByParent = groupBy(rows.channels, (channel) => channel.parentId);
    this.pagesByChannel = groupBy(rows.pages, (page) => page.channelId);
    this.interfacesByPage = groupBy(rows.interfaceInstances, (instance) => instance.pageId);
    this.accessLists = new Map(rows.accessLists.map((list) => [list.targetId, list]));
  }

  websites(): Website[] {
    recordListRead(WEBSITES);
    return this.rows.websites;
  }

  website(id: string): Website {
    return this.websites().find((website) => website.id === id) ?? throwNotFound('website', id);
  }

  /** The website that lists this host, with or without its port; otherwise the default one. */
  websiteForHost(host: string): Website | undefined {
    const websiteListing = (name: string): Website | undefined =>
      this.websites().find(({ hosts }) => hosts.includes(name));
    // A fully qualified name may end in a dot.
    const name = host.toLowerCase().replace(/\.(?=:|$)/, '');
    return (
      websiteListing(name) ??
      websiteListing(name.replace(/:\d+$/, '')) ??
      this.websites().find(({ isDefault }) => isDefault)
    );
  }

  websiteRootedAt(channelId: string): Website | undefined {
    return this.websites().find(({ rootChannelId }) => rootChannelId === channelId);
  }

  websiteOf(channelId: string): Website | undefined {
    return this.lineage(channelId)
      .map(({ id }) => this.websiteRootedAt(id))
      .findLast(Boolean);
  }

  channel(id: string): Channel {
    recordRead('channel', id);
    return this.channels.get(id) ?? throwNotFound('channel', id);
  }

  /** From the portal's root down to the channel itself. */
  lineage(channelId: string): Channel[] {
    const channel = this.channel(channelId);
    return channel.parentId ? [...this.lineage(channel.parentId), channel] : [channel];
  }

  subchannels(channelId: string): Channel[] {
    recordListRead(childrenScope(channelId));
    return this.channelsByParent.get(channelId) ?? [];
  }

  page(id: string): Page {
    recordRead('page', id);
    return this.pages.get(id) ?? throwNotFound('page', id);
  }

  /** A channel's pages in order, without its templates. The first is its home page. */
  pagesOf(channelId: string): Page[] {
    recordListRead(childrenScope(channelId));
    return this.pagesByChannel.get(channelId)?.filter((page) => !page.isTemplate) ?? [];
  }

  /** Subchannels and pages share one order. */
  childrenOf(channelId: string): (Channel | Page)[] {
    return [...this.subchannels(channelId), ...this.pagesOf(channelId)].sort(byPosition);
  }

  /** A channel and the channels, pages and service instances below it, each channel before what it holds. */
  subtreeOf(id: string): Set<string> {
    const ids = new Set([id]);
    // A set's iterator also visits what is added meanwhile.
    for (const parentId of ids) for (const child of this.channelsByParent.get(parentId) ?? []) ids.add(child.id);
    for (const row of [...this.rows.pages, ...this.rows.serviceInstances]) if (ids.has(row.channelId)) ids.add(row.id);
    return ids;
  }

  has(id: string): boolean {
    return this.channels.has(id) || this.pages.has(id) || this.serviceInstances.has(id);
  }

  /** Of any node. Asking records no read. */
  isUnpublishedPage(id: string): boolean {
    return this.pages.get(id)?.isPublished === false;
  }

  /** From the outermost template down to the page itself. */
  templateChain(pageId: string): Page[] {
    const page = this.page(pageId);
    return page.templateId ? [...this.templateChain(page.templateId), page] : [page];
  }

  /** A page's interface instances with those of its templates, by position. On a tie the template's comes first. */
  interfacesOn(pageId: string): InterfaceInstance[] {
    const all = this.templateChain(pageId).flatMap(({ id }) => this.interfacesByPage.get(id) ?? []);
    const replacedIds = new Set(all.map(replacedIdOf));
    const isReplaced = (placed: InterfaceInstance): boolean => placed.pageId !== pageId && replacedIds.has(placed.id);
    return all.filter((placed) => !isReplaced(placed)).sort(byPosition);
  }

  /** The instances of a service in the same website as another instance. */
  instancesBeside(instanceId: string, serviceId: string): ServiceInstance[] {
    recordListRead(instancesScope(serviceId));
    const websiteOf = (id: string): Website | undefined => this.websiteOf(this.serviceInstance(id).channelId);
    return this.rows.serviceInstances.filter(
      (other) => other.serviceId === serviceId && websiteOf(other.id) === websiteOf(instanceId),
    );
  }

  /** The instances of a service in a channel and in those above it, nearest first. */
  instancesAbove(channelId: string, serviceId: string): ServiceInstance[] {
    recordListRead(instancesScope(serviceId));
    const instances = this.rows.serviceInstances.filter((instance) => instance.serviceId === serviceId);
    // Any of them may be moved here.
    for (const { id } of instances) recordRead('serviceInstance', id);
    return this.lineage(channelId)
      .toReversed()
      .flatMap(({ id }) => instances.filter((instance) => instance.channelId === id));
  }

  /** The channel's own instance of a service. */
  instanceIn(channelId: string, serviceId: string): ServiceInstance | undefined {
    return this.instancesAbove(channelId, serviceId).find((instance) => instance.channelId === channelId);
  }

  /** Of an instance that only its channel's managers may change: that channel. Asking records no read. */
  managingChannelId(id: string): string | undefined {
    const instance = this.serviceInstances.get(id);
    return instance && isManagersOnly(instance.serviceId) ? instance.channelId : undefined;
  }

  /** Of any node: whether it is an instance of a service that only administrators may use. Asking records no read. */
  isReserved(id: string): boolean {
    const instance = this.serviceInstances.get(id);
    return instance !== undefined && isAdministratorsOnly(instance.serviceId);
  }

  /** The ids of such instances in a channel and below it. */
  reservedIn(channelId: string): string[] {
    return [...this.subtreeOf(channelId)].filter((id) => this.isReserved(id));
  }

  serviceInstance(id: string): ServiceInstance {
    recordRead('serviceInstance', id);
    return this.serviceInstances.get(id) ?? throwNotFound('service instance', id);
  }

  pageLinksOf(websiteId: string, type: PageLink['type']): PageLink[] {
    recordListRead(pageLinksScope(websiteId, type));
    return this.rows.pageLinks.filter((link) => link.websiteId === websiteId && link.type === type);
  }

  /** Whatever can have an access list. Asking records no read. */
  node(id: string): Node {
    const channel = this.channels.get(id);
    if (channel) return { kind: 'channel', name: channel.name, parentId: channel.parentId };
    const { name, channelId } =
      this.pages.get(id) ?? this.serviceInstances.get(id) ?? throwNotFound('channel, page or service instance', id);
    return { kind: this.pages.has(id) ? 'page' : 'serviceInstance', name, parentId: channelId };
  }

  /** The ids of a node and of the channels above it, nearest first. */
  selfAndAbove(id: string): string[] {
    const { parentId } = this.node(id);
    return parentId ? [id, ...this.selfAndAbove(parentId)] : [id];
  }

  /** Of any node. Asking records no read. */
  branchGrantsOn(id: string): BranchGrant[] {
    return this.serviceInstances.get(id)?.branchGrants ?? [];
  }

  /** A node's own list, what its workflow's roles bring, and the lists that it inherits, nearest first. */
  accessListsOver(id: string): AccessList[] {
    recordListRead(accessScope(id));
    const ownList = this.accessLists.get(id);
    const { parentId } = this.node(id);
    const inherited = parentId && ownList?.inherits !== false ? this.accessListsOver(parentId) : [];
    const grants = this.serviceInstances.get(id)?.workflowRoles ?? [];
    const entries = grants.map(({ principalId, permission }) => ({ principalId, allow: [permission], deny: [] }));
    const lists: AccessList[] = [];
    if (ownList) lists.push(ownList);
    if (entries.length > 0) lists.push({ targetId: id, inherits: true, entries });
    lists.push(...inherited);
    return lists;
  }
}

function throwNotFound(kind: string, id: string): never {
  throw notFound(kind, id);
}
