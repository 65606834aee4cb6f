import { z } from 'zod';
import { builtInFiles } from '@/lib/definitions';
import { defineOperation, readState, writeState, type Context, type Db } from '@/lib/platform';
import { structureOperations } from '@/lib/structure';
import { createContent, translateContent } from './content-operations';

const { createChannel, createPage, createServiceInstance, createWebsite, updateChannel } = structureOperations;

type Input<Operation extends { input: z.ZodType }, Left extends string> = Omit<z.input<Operation['input']>, Left>;

/** The inputs of the operations that build the site, nested, with names where those take ids. */
interface DemoChannel extends Input<typeof createChannel, 'parentId'> {
  website?: Input<typeof createWebsite, 'rootChannelId'>;
  serviceInstances?: { name: string; serviceId: string; contents?: DemoItem[] }[];
  pages: (Input<typeof createPage, 'channelId' | 'interfaceInstances'> & {
    interfaces: { instance: string; interfaceId: string; holder: string; properties?: Record<string, string> }[];
  })[];
  channels?: DemoChannel[];
}

interface DemoItem {
  daysAgo?: number;
  /** By locale. */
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
    const root = JSON.parse(String(await builtInFiles().read('portico/demo/site.json'))) as DemoChannel;
    const instanceIds = new Map<string, string>();
    const addPages = await addChannel(context, root, undefined, instanceIds);
    await addPages();
  },
});

export async function isSeeded(db: Db): Promise<boolean> {
  return (await readState(db, SEEDED)) !== undefined;
}

/** Pages come in a second step, because they may show service instances of any channel. */
async function addChannel(
  context: Context,
  demo: DemoChannel,
  parentId: string | undefined,
  instanceIds: Map<string, string>,
): Promise<() => Promise<void>> {
  const { website, serviceInstances = [], pages, channels = [], ...own } = demo;
  const { id: channelId } = await context.run(createChannel, { ...own, parentId });
  if (website) await context.run(createWebsite, { ...website, rootChannelId: channelId });
  for (const { contents = [], ...instance } of serviceInstances) {
    const { id } = await context.run(createServiceInstance, { ...instance, channelId });
    instanceIds.set(instance.name, id);
    for (const item of contents) await addItem(context, id, item);
  }
  const later: (() => Promise<void>)[] = [];
  for (const child of channels) later.push(await addChannel(context, child, channelId, instanceIds));

  return async () => {
    for (const { interfaces, ...page } of pages) {
      const interfaceInstances = interfaces.map(({ instance, ...placed }) => ({
        ...placed,
        serviceInstanceId: instanceIds.get(instance) ?? instance,
      }));
      const { id } = await context.run(createPage, { ...page, channelId, interfaceInstances });
      if (page.isTemplate) await context.run(updateChannel, { id: channelId, defaultTemplateId: id });
    }
    for (const addPages of later) await addPages();
  };
}

async function addItem(context: Context, serviceInstanceId: string, { daysAgo = 0, fields }: DemoItem): Promise<void> {
  const publishStartDate = new Date(Date.now() - daysAgo * 86_400_000).toISOString();
  let id: string | undefined;
  for (const [locale, values] of Object.entries(fields)) {
    const edit = { locale, fields: values, publishStartDate, publish: true };
    ({ id } = await (id
      ? context.run(translateContent, { ...edit, id })
      : context.run(createContent, { ...edit, id: serviceInstanceId })));
  }
}
