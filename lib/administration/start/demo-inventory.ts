// The demo's ids are the same in every portal, so its files tell what it seeded.
import { idFrom } from '@/lib/base/platform';
import { builtInFiles } from '@/lib/definitions/catalog';
import type { MenuLink } from '@/lib/features/menus';
import type { Structure, Website } from '@/lib/model/structure';

interface Holder {
  name: string;
  contents?: { fields: Record<string, string | { en_US: string }> }[];
}

type Column = Partial<MenuLink> & { children: Partial<MenuLink>[] };

interface ChannelFile {
  name: string;
  serviceInstances?: Holder[];
  form?: string;
  pages: { name: string; description?: string }[];
  tree?: Holder & { layouts: { name: string }[] };
  menus?: { footer: Column[] };
  channels?: string[];
}

interface DemoInventory {
  name: string;
  rootId: string;
  /** The channels directly below the root. */
  sectionIds: string[];
  /** The instances of its forms. */
  formIds: string[];
  /** All channels, pages and service instances. */
  nodeIds: Set<string>;
  /** Of pages, by their ids. */
  descriptions: Map<string, string>;
  /** Each uses only those before it. */
  itemIds: string[];
  footer: Column[];
}

/** What the new ids of one step of seeding are made from. */
export function demoSeed(operationName: string, input: Record<string, unknown>): string {
  const { name, id, parentId, channelId, pageId, fields } = input;
  const firstValue: unknown = Object.values(fields ?? {})[0];
  return JSON.stringify([operationName, name, id, parentId, channelId, pageId, firstValue]);
}

const seededId = (operationName: string, input: Record<string, unknown>, count = 0): string =>
  idFrom(`${demoSeed(operationName, input)} ${count}`);

async function readChannel(fileName: string): Promise<ChannelFile> {
  const file = await builtInFiles().read(`portico/demo/${fileName}`);
  return JSON.parse(String(file)) as ChannelFile;
}

function noteInstance(inventory: DemoInventory, channelId: string, { name, contents = [] }: Holder): void {
  const id = seededId('service-instances:create', { name, channelId });
  inventory.nodeIds.add(id);
  for (const { fields } of contents) {
    const [first] = Object.values(fields);
    const text = typeof first === 'object' ? first.en_US : first;
    inventory.itemIds.push(seededId('contents:create', { id, fields: { text } }));
  }
}

async function noteChannel(inventory: DemoInventory, channelId: string, file: ChannelFile): Promise<void> {
  const { serviceInstances = [], pages, tree, channels = [] } = file;
  inventory.nodeIds.add(channelId);
  for (const instance of serviceInstances) noteInstance(inventory, channelId, instance);
  if (file.form) {
    // Its blueprint and the catalog's revision take the ids before it.
    const id = seededId('blueprints:create', { channelId }, 2);
    inventory.formIds.push(id);
    inventory.nodeIds.add(id);
  }
  for (const { name, description } of pages) {
    const id = seededId('pages:create', { name, channelId });
    inventory.nodeIds.add(id);
    if (description) inventory.descriptions.set(id, description);
  }
  for (const fileName of channels) {
    const section = await readChannel(fileName);
    const id = seededId('channels:create', { name: section.name, parentId: channelId });
    inventory.sectionIds.push(id);
    await noteChannel(inventory, id, section);
  }
  if (!tree) return;
  noteInstance(inventory, channelId, tree);
  // Its ready-made page takes the next id.
  inventory.nodeIds.add(seededId('service-instances:create', { name: tree.name, channelId }, 1));
  for (const { name } of tree.layouts) inventory.nodeIds.add(seededId('pages:create', { name, channelId }));
}

export type Demo = DemoInventory & { website: Website };

/** Undefined where there is none, or only that of an earlier release, whose content was another. */
export async function findDemo(structure: Structure): Promise<Demo | undefined> {
  const root = await readChannel('site.json');
  const { name } = root;
  const rootId = seededId('channels:create', { name });
  const website = structure.websiteRootedAt(rootId);
  const treeId = seededId('service-instances:create', { name: root.tree?.name, channelId: rootId });
  if (!website || !structure.has(treeId)) return undefined;
  const inventory: DemoInventory = {
    name,
    rootId,
    sectionIds: [],
    formIds: [],
    nodeIds: new Set(),
    descriptions: new Map(),
    itemIds: [],
    footer: root.menus?.footer ?? [],
  };
  await noteChannel(inventory, rootId, root);
  return { ...inventory, website };
}

/** Whether a footer still has the demo's labels and addresses, and leads to nothing that someone has added. */
export function isDemoFooter(demo: Demo, footer: Column[]): boolean {
  const linksOf = (columns: Column[]): Partial<MenuLink>[] => columns.flatMap((column) => [column, ...column.children]);
  const outline = (columns: Column[]): string =>
    JSON.stringify(linksOf(columns).map(({ url, labels = {} }) => [url, Object.values(labels).sort()]));
  const targetIds = linksOf(footer).flatMap(({ targetId }) => targetId ?? []);
  const leadsToDemo = targetIds.every((id) => demo.nodeIds.has(id) || demo.itemIds.includes(id));
  return leadsToDemo && outline(footer) === outline(demo.footer);
}
