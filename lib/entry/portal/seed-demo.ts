import { z } from 'zod';
import { demoSeed } from '@/lib/administration/start';
import {
  ALL_USERS,
  type Context,
  type Db,
  defineOperation,
  readSettings,
  readState,
  REGISTERED_USERS,
  type TreePermission,
  withIdsFrom,
  writeState,
} from '@/lib/base/platform';
import type { FormBlueprint } from '@/lib/definitions/blueprints';
import { builtInFiles } from '@/lib/definitions/catalog';
import { builderFeature, withStoredBlueprints } from '@/lib/features/builder';
import { startWithoutCookies } from '@/lib/features/monitor';
import { accessOperations } from '@/lib/model/access';
import { FRONT_PROPERTY, isReadyMade, loadStructure, type Page, structureOperations } from '@/lib/model/structure';
import { startWithParameterPaths } from '@/lib/model/urls';
import { addItem, type DemoItem, type Seeding } from './seed-item';
import { addMenus, type DemoMenus } from './seed-menus';

const { createChannel, createPage, createPageLink, createServiceInstance, createWebsite, updateChannel, updatePage } =
  structureOperations;

type Input<Operation extends { input: z.ZodType }, Left extends string> = Omit<z.input<Operation['input']>, Left>;

/** The inputs of the operations that build the site, nested, with names where those take ids. */
interface DemoChannel extends Input<typeof createChannel, 'parentId'> {
  groups?: string[];
  access?: DemoAccess;
  website?: Input<typeof createWebsite, 'rootChannelId'>;
  serviceInstances?: DemoInstance[];
  /** The name of its blueprint's file, by which a block names it. */
  form?: string;
  pages: DemoPage[];
  tree?: DemoTree;
  menus?: DemoMenus;
  /** The names of their files. */
  channels?: string[];
}

interface DemoPage extends Input<typeof createPage, 'channelId' | 'interfaceInstances'> {
  access?: DemoAccess;
  /** The login page of its channel. */
  isLogin?: boolean;
  interfaces: { instance: string; interfaceId: string; holder: string; properties?: Record<string, string> }[];
}

/** A channel's editors' pages. */
interface DemoTree extends Pick<DemoInstance, 'name' | 'grants'> {
  layouts: Input<typeof createPage, 'channelId' | 'interfaceInstances'>[];
  contents: DemoItem[];
}

interface DemoInstance {
  name: string;
  serviceId: string;
  /** Beside what it inherits. */
  grants?: DemoAccess;
  contents?: DemoItem[];
}

/** What each group is allowed, by its name. As `access`, it is a list that inherits nothing. */
type DemoAccess = Record<string, TreePermission>;

const SEEDED = 'demoSeeded';
const PAGES_SERVICE = 'lumis.service.hierarchicalcontent';

export const seedDemo = defineOperation({
  name: 'portal:seed',
  summary: 'Create the demo site, once in the life of a database',
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({}),
  async handler(context) {
    if (await isSeeded(context.db)) return;
    await writeState(context.db, SEEDED, new Date().toISOString());
    await startWithoutCookies(context.db);
    await startWithParameterPaths(context.db);
    if (!readSettings().hasDemo) return;
    const root = await readDemoFile<DemoChannel>('site.json');
    const ids = new Map([
      ['All users', ALL_USERS],
      ['Registered users', REGISTERED_USERS],
    ]);
    const seeding = { context: withStableIds(context), ids, locales: root.website?.locales ?? [] };
    const addPages = await addChannel(seeding, root);
    await withStoredBlueprints(context.db, addPages);
  },
});

/** A section that is exported from one portal then finds the demo's template and libraries in another. */
function withStableIds(context: Context): Context {
  return {
    ...context,
    run: (operation, input) =>
      withIdsFrom(demoSeed(operation.name, input as Record<string, unknown>), () => context.run(operation, input)),
  };
}

export async function isSeeded(db: Db): Promise<boolean> {
  return (await readState(db, SEEDED)) !== undefined;
}

async function readDemoFile<Content>(fileName: string): Promise<Content> {
  const file = await builtInFiles().read(`portico/demo/${fileName}`);
  return JSON.parse(String(file)) as Content;
}

/** Pages come in a second step, because they may show service instances of any channel. */
async function addChannel(seeding: Seeding, demo: DemoChannel, parentId?: string): Promise<() => Promise<void>> {
  const { context, ids } = seeding;
  const {
    website,
    groups = [],
    access,
    serviceInstances = [],
    form,
    tree,
    menus,
    pages,
    channels = [],
    ...channel
  } = demo;
  const { id: channelId } = await context.run(createChannel, { ...channel, parentId });
  if (website) await context.run(createWebsite, { ...website, rootChannelId: channelId });
  for (const name of groups) {
    const group = await context.run(accessOperations.createGroup, { name, channelId });
    ids.set(name, group.id);
  }
  if (access) await allow(seeding, channelId, access);
  for (const { contents = [], ...instance } of serviceInstances) {
    const id = await addInstance(seeding, channelId, instance);
    for (const item of contents) await addItem(seeding, id, item);
  }
  if (form) await addForm(seeding, channelId, form);
  const pageSteps: (() => Promise<void>)[] = [];
  for (const fileName of channels) pageSteps.push(await addChannel(seeding, await readDemoFile(fileName), channelId));

  return async () => {
    for (const page of pages) await addPage(seeding, channelId, page);
    for (const addPages of pageSteps) await addPages();
    if (tree) await addTree(seeding, channelId, tree);
    if (menus) await addMenus(context, channelId, menus);
  };
}

async function addInstance(
  seeding: Seeding,
  channelId: string,
  { grants, ...instance }: DemoInstance,
): Promise<string> {
  const { id } = await seeding.context.run(createServiceInstance, { ...instance, channelId });
  seeding.ids.set(instance.name, id);
  if (grants) await allow(seeding, id, grants, true);
  return id;
}

async function addForm({ context, ids }: Seeding, channelId: string, fileName: string): Promise<void> {
  const blueprint = await readDemoFile<FormBlueprint>(fileName);
  const { instances } = await context.run(builderFeature.operations.createBlueprint, { blueprint, channelId });
  for (const { id } of instances) ids.set(fileName, id);
}

async function addPage(seeding: Seeding, channelId: string, demo: DemoPage): Promise<void> {
  const { context, ids } = seeding;
  const { interfaces, access, isLogin, ...page } = demo;
  const interfaceInstances = interfaces.map(({ instance, ...placed }) => ({
    ...placed,
    serviceInstanceId: ids.get(instance) ?? instance,
  }));
  const { id } = await context.run(createPage, { ...page, channelId, interfaceInstances });
  if (page.isTemplate) await context.run(updateChannel, { id: channelId, defaultTemplateId: id });
  if (access) await allow(seeding, id, access);
  if (!isLogin) return;
  const structure = await loadStructure(context.db);
  const websiteId = structure.websiteOf(channelId)?.id;
  if (websiteId) await context.run(createPageLink, { websiteId, type: 'login', pageId: id, channelId });
}

/** Its ready-made page becomes the channel's front. Each layout is a copy of that page, which stays the default. */
async function addTree(seeding: Seeding, channelId: string, { layouts, contents, ...tree }: DemoTree): Promise<void> {
  const { context, ids } = seeding;
  const serviceInstanceId = await addInstance(seeding, channelId, { ...tree, serviceId: PAGES_SERVICE });
  const structure = await loadStructure(context.db);
  const { id, properties } = structure.pagesOf(channelId).find(isReadyMade) as Page;
  await context.run(updatePage, { id, position: -1, properties: { ...properties, [FRONT_PROPERTY]: ['true'] } });
  const interfaceInstances = [{ serviceInstanceId, interfaceId: 'contentDetails', holder: 'content' }];
  for (const layout of layouts) {
    const page = await context.run(createPage, { ...layout, channelId, hidden: true, properties, interfaceInstances });
    ids.set(layout.name, page.id);
  }
  for (const item of contents) await addItem(seeding, serviceInstanceId, item);
}

async function allow({ context, ids }: Seeding, id: string, access: DemoAccess, inherits = false): Promise<void> {
  const entries = Object.entries(access).map(([group, permission]) => ({
    principalId: ids.get(group) ?? group,
    allow: [permission],
  }));
  await context.run(accessOperations.updateAccessList, { id, inherits, entries });
}
