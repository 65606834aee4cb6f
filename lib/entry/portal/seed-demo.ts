import { z } from 'zod';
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
import { builtInFiles } from '@/lib/definitions/catalog';
import { accessOperations } from '@/lib/model/access';
import { loadStructure, structureOperations } from '@/lib/model/structure';
import { createContent, translateContent } from './content-operations';

const { createChannel, createPage, createPageLink, createServiceInstance, createWebsite, updateChannel } =
  structureOperations;

type Input<Operation extends { input: z.ZodType }, Left extends string> = Omit<z.input<Operation['input']>, Left>;

/** The inputs of the operations that build the site, nested, with names where those take ids. */
interface DemoChannel extends Input<typeof createChannel, 'parentId'> {
  groups?: string[];
  access?: DemoAccess;
  website?: Input<typeof createWebsite, 'rootChannelId'>;
  serviceInstances?: DemoInstance[];
  /** Added after the pages: a tree of pages comes with a page of its own, which takes the default template. */
  laterInstances?: DemoInstance[];
  pages: (Input<typeof createPage, 'channelId' | 'interfaceInstances'> & {
    access?: DemoAccess;
    /** The login page of its channel. */
    isLogin?: boolean;
    interfaces: { instance: string; interfaceId: string; holder: string; properties?: Record<string, string> }[];
  })[];
  channels?: DemoChannel[];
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

interface DemoItem {
  daysAgo?: number;
  /** By locale. A value may be `{item}`, the id of an earlier item of that name, or `{inDays, hour}`. */
  fields: Record<string, Record<string, unknown>>;
}

const SEEDED = 'demoSeeded';

export const seedDemo = defineOperation({
  name: 'portal:seed',
  summary: 'Create the demo site, once in the life of a database',
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({}),
  async handler(context) {
    if (await isSeeded(context.db)) return;
    await writeState(context.db, SEEDED, new Date().toISOString());
    if (!readSettings().hasDemo) return;
    const siteFile = await builtInFiles().read('portico/demo/site.json');
    const root = JSON.parse(String(siteFile)) as DemoChannel;
    const ids = new Map([
      ['All users', ALL_USERS],
      ['Registered users', REGISTERED_USERS],
    ]);
    const addPages = await addChannel(withStableIds(context), root, undefined, ids);
    await addPages();
  },
});

/** A section that is exported from one portal then finds the demo's template and libraries in another. */
function withStableIds(context: Context): Context {
  return {
    ...context,
    run(operation, input) {
      const { name, id, parentId, channelId, pageId, fields } = input as Record<string, unknown>;
      const firstValue: unknown = Object.values(fields ?? {})[0];
      const seed = JSON.stringify([operation.name, name, id, parentId, channelId, pageId, firstValue]);
      return withIdsFrom(seed, () => context.run(operation, input));
    },
  };
}

export async function isSeeded(db: Db): Promise<boolean> {
  return (await readState(db, SEEDED)) !== undefined;
}

/** Pages come in a second step, because they may show service instances of any channel. */
async function addChannel(
  context: Context,
  demo: DemoChannel,
  parentId: string | undefined,
  ids: Map<string, string>,
): Promise<() => Promise<void>> {
  const {
    website,
    groups = [],
    access,
    serviceInstances = [],
    laterInstances = [],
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
  if (access) await allow(context, channelId, access, ids);
  async function addInstances(instances: DemoInstance[]): Promise<void> {
    for (const { contents = [], grants, ...instance } of instances) {
      const { id } = await context.run(createServiceInstance, { ...instance, channelId });
      ids.set(instance.name, id);
      if (grants) await allow(context, id, grants, ids, true);
      for (const item of contents) await addItem(context, id, item, ids);
    }
  }
  await addInstances(serviceInstances);
  const pageSteps: (() => Promise<void>)[] = [];
  for (const child of channels) pageSteps.push(await addChannel(context, child, channelId, ids));

  return async () => {
    for (const { interfaces, access: pageAccess, isLogin, ...page } of pages) {
      const interfaceInstances = interfaces.map(({ instance, ...placed }) => ({
        ...placed,
        serviceInstanceId: ids.get(instance) ?? instance,
      }));
      const { id } = await context.run(createPage, { ...page, channelId, interfaceInstances });
      if (page.isTemplate) await context.run(updateChannel, { id: channelId, defaultTemplateId: id });
      if (pageAccess) await allow(context, id, pageAccess, ids);
      if (!isLogin) continue;
      const structure = await loadStructure(context.db);
      const websiteId = structure.websiteOf(channelId)?.id;
      if (websiteId) await context.run(createPageLink, { websiteId, type: 'login', pageId: id, channelId });
    }
    for (const addPages of pageSteps) await addPages();
    await addInstances(laterInstances);
  };
}

async function allow(
  context: Context,
  id: string,
  access: DemoAccess,
  ids: Map<string, string>,
  inherits = false,
): Promise<void> {
  const entries = Object.entries(access).map(([group, permission]) => ({
    principalId: ids.get(group) ?? group,
    allow: [permission],
  }));
  await context.run(accessOperations.updateAccessList, { id, inherits, entries });
}

async function addItem(
  context: Context,
  serviceInstanceId: string,
  { daysAgo = 0, fields }: DemoItem,
  ids: Map<string, string>,
): Promise<void> {
  const inDays = (days: number): Date => new Date(Date.now() + days * 86_400_000);
  function resolve(value: unknown): unknown {
    if (typeof value !== 'object') return value;
    const { item, inDays: days = 0, hour = 0 } = value as { item?: string; inDays?: number; hour?: number };
    return item ? ids.get(item) : new Date(inDays(days).setUTCHours(hour, 0, 0, 0)).toISOString();
  }
  let id: string | undefined;
  for (const [locale, values] of Object.entries(fields)) {
    const resolved = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, resolve(value)]));
    const edit = { locale, fields: resolved, publishStartDate: inDays(-daysAgo).toISOString(), publish: true };
    const saved: { id: string } = id
      ? await context.run(translateContent, { ...edit, id })
      : await context.run(createContent, { ...edit, id: serviceInstanceId });
    id = saved.id;
    if (typeof values.name === 'string') ids.set(values.name, id);
  }
}
