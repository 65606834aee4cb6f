import type { z } from 'zod';
import { englishOnly } from '@/lib/base/language';
import { type Context, type Db, defineOperation, inBatches, PorticoError, requirePlan } from '@/lib/base/platform';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import { addFormerIds, type Collection, openCollection, storeSaves } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { findNamed } from '../find-named';
import { closeJournal, JOURNAL, journalItems } from '../import/journal';
import { planImport, tableOptions } from './plan-import';
import { referrersOf } from './relink-items';

const input = tableOptions.extend({
  fileName: tableOptions.shape.source.describe('Without `source`, a file that is named after a table fills that'),
});

type Destination = Pick<z.output<typeof input>, 'into' | 'source' | 'fileName'>;

const findInstance = async ({ into }: { into: string }, db: Db): Promise<string> =>
  findNamed(await loadStructure(db), 'service instance', into);

function findSource(sources: SourceDefinition[], name: string): SourceDefinition | undefined {
  const isNamed = (text?: string): boolean => text?.toLowerCase() === name.toLowerCase();
  return sources.find(({ id }) => isNamed(id)) ?? sources.find(({ table }) => isNamed(table));
}

async function openDestination(context: Pick<Context, 'db' | 'actor'>, options: Destination): Promise<Collection> {
  const first = await openCollection(context, await findInstance(options, context.db));
  const stored = first.service.sources.filter(({ storage }) => storage === 'portal');
  const found = findSource(stored, options.source ?? options.fileName?.replace(/\.\w+$/, '') ?? '');
  if (found) return openCollection(context, first.instance.id, found.id);
  if (options.source === undefined) return first;
  const names = stored.map(({ id, table }) => (table ? `${id} (${table})` : id));
  const problem = `${first.instance.name} stores no source "${options.source}". It has: ${names.join(', ')}.`;
  throw new PorticoError(400, englishOnly('command_failed', problem));
}

/** Also of the instances whose items may be waiting for these rows. */
export async function locksOfImport(options: Destination, context: Pick<Context, 'db' | 'actor'>): Promise<string[]> {
  const collection = await openDestination(context, options);
  const referrers = await referrersOf(context, collection);
  return [
    ...new Set([collection.instance.id, ...referrers.map(({ serviceInstanceId }) => serviceInstanceId), JOURNAL]),
  ];
}

async function plan(context: Context, options: z.output<typeof input>): ReturnType<typeof planImport> {
  const collection = await openDestination(context, options);
  if (options.publish && collection.source.isContent) {
    const policy = await context.policy();
    policy.authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', collection.instance.id);
  }
  return planImport(context, collection, options);
}

export const simulateImport = defineOperation({
  name: 'contents:simulate-import',
  summary: 'Check a CSV, Excel or JSON Lines file, and tell what importing it would do',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: findInstance,
  kind: 'read',
  input,
  async handler(context, options) {
    const { report } = await plan(context, options);
    return report;
  },
});

export const importContents = defineOperation({
  name: 'contents:import',
  summary: 'Import a CSV, Excel or JSON Lines file into a service instance, all of it or nothing',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: findInstance,
  kind: 'write',
  excludes: locksOfImport,
  input,
  async handler(context, options) {
    const { saves, formerIds, report } = await plan(context, options);
    requirePlan(report, options.plan);
    let done = 0;
    for (const batch of inBatches(saves, 500)) {
      context.progress(done, saves.length);
      const ids = batch.map(({ item }) => item.id);
      await journalItems(context.db, ids);
      await storeSaves(context, batch);
      done += batch.length;
      context.progress(done, saves.length);
    }
    for (const batch of inBatches([...formerIds], 2000)) await addFormerIds(context.db, new Map(batch));
    await closeJournal(context.db, `${report.instanceName} (${options.format})`);
    return report;
  },
});
