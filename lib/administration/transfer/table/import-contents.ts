import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  type Context,
  type Db,
  defineOperation,
  fingerprintOf,
  inBatches,
  PorticoError,
  requirePlan,
} from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { openCollection, type PreparedSave, storeSaves, textOfRole } from '@/lib/model/content';
import { loadStructure, localeSchema, timeZoneSchema } from '@/lib/model/structure';
import { encodingInput } from '../decode-text';
import { findNamed } from '../find-named';
import { closeJournal, JOURNAL, journalItems } from '../import/journal';
import { ColumnMapper } from './map-columns';
import { openJsonLines, openTable } from './open-table';
import { planVersions } from './plan-versions';
import { readEdits } from './read-edits';
import { RowProblems } from './row-problems';

const input = z.object({
  bytes: z.instanceof(Buffer),
  format: z.enum(['csv', 'xlsx', 'jsonl']),
  into: z.string().describe('The id of a service instance, or its name if no other has it'),
  map: z.array(z.object({ column: z.string(), field: z.string() })).default([]),
  publish: z.boolean().default(false),
  locale: localeSchema.optional(),
  encoding: encodingInput,
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  timeZone: timeZoneSchema.optional(),
  plan: z.string().optional().describe('The `fingerprint` of a simulation. Refuse if the plan is now another'),
});

export interface ImportReport {
  instanceName: string;
  encoding: string;
  mapped: { column: string; field: string }[];
  ignored: string[];
  added: number;
  updated: number;
  unchanged: number;
  /** The titles of the drafts and withdrawn items that it publishes. */
  released: string[];
  fingerprint: string;
}

async function planImport(
  context: Context,
  options: z.output<typeof input>,
): Promise<{ versions: PreparedSave[]; report: ImportReport }> {
  const { db } = context;
  const collection = await openCollection(context, await findInstance(options, db));
  if (options.publish) {
    const policy = await context.policy();
    policy.authorize('PUBLISH_SERVICE_INSTANCE_CONTENT', collection.instance.id);
  }

  const mapper = new ColumnMapper(collection, await loadCatalog(), options.map);
  const file =
    options.format === 'jsonl'
      ? openJsonLines(options.bytes, options.encoding)
      : await openTable(options.bytes, options.encoding);
  if (file.isEmpty) throw new PorticoError(400, message('file_empty'));
  const { encoding } = file;
  const table = file.read((name) => mapper.isKnown(name));
  const { mapped, ignored } = mapper.map(table.columns);
  const columnFields = mapped
    .sort((a, b) => a.index - b.index)
    .map(({ index, target }) => ({ column: table.columns[index] ?? '', field: target.id }));

  const problems = new RowProblems(table.unit, new Map(columnFields.map(({ column, field }) => [field, column])));
  const conventions = { ...options, timeZone: options.timeZone ?? collection.timeZone };
  const edits = readEdits(table, mapped, collection, conventions, problems);
  const versions = await planVersions(context, collection, edits, options.publish, problems);
  problems.throwIfAny();

  const added = versions.filter(({ item }) => item.version === 1).length;
  const counts = { added, updated: versions.length - added, unchanged: edits.length - versions.length };
  const released = versions
    .filter(({ wasHeldBack }) => wasHeldBack)
    .map(({ item }) => textOfRole(item, collection.source, 'isPrimaryName') || item.id);
  const instanceName = collection.instance.name;
  // A new item gets another id each time that it is planned.
  const facts = versions.map(({ item }) => [
    item.version > 1 && item.id,
    item.locale,
    item.version,
    item.fields,
    item.workflowState,
  ]);
  const fingerprint = fingerprintOf(facts);
  return {
    versions,
    report: { instanceName, encoding, mapped: columnFields, ignored, ...counts, released, fingerprint },
  };
}

const findInstance = async ({ into }: { into: string }, db: Db): Promise<string> =>
  findNamed(await loadStructure(db), 'service instance', into);

export const simulateImport = defineOperation({
  name: 'contents:simulate-import',
  summary: 'Check a CSV, Excel or JSON Lines file, and tell what importing it would do',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: findInstance,
  kind: 'read',
  input,
  async handler(context, options) {
    const { report } = await planImport(context, options);
    return report;
  },
});

export const importContents = defineOperation({
  name: 'contents:import',
  summary: 'Import a CSV, Excel or JSON Lines file into a service instance, all of it or nothing',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: findInstance,
  kind: 'write',
  excludes: async (options, { db }) => [await findInstance(options, db), JOURNAL],
  input,
  async handler(context, options) {
    const { versions, report } = await planImport(context, options);
    requirePlan(report, options.plan);
    let done = 0;
    for (const batch of inBatches(versions, 500)) {
      context.progress(done, versions.length);
      const ids = batch.map(({ item }) => item.id);
      await journalItems(context.db, ids);
      await storeSaves(context, batch);
      done += batch.length;
      context.progress(done, versions.length);
    }
    await closeJournal(context.db, `${report.instanceName} (${options.format})`);
    return report;
  },
});
