import { z } from 'zod';
import { type Message, message } from '@/lib/base/language';
import { type Context, fingerprintOf, PorticoError } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { type Collection, type PreparedSave, textOfRole } from '@/lib/model/content';
import { localeSchema, timeZoneSchema } from '@/lib/model/structure';
import { encodingInput } from '../decode-text';
import { isOwnExport, rowsOfInstance, withoutNulls } from './database-dump';
import { identifyRows } from './identify-rows';
import { refuseCycles, settlePlaces } from './link-parents';
import { dropUnknownFiles, linkAddresses, linkRelations, noteDeadLinks } from './link-rows';
import { ColumnMapper } from './map-columns';
import { openJsonLines, openTable } from './open-table';
import { planVersions } from './plan-versions';
import { previewRows, type RowsPreview } from './preview-rows';
import { readEdits, type RowEdit } from './read-edits';
import { relationsOf } from './relations';
import { relinkItems } from './relink-items';
import { RowProblems } from './row-problems';
import { targetsOf } from './targets';

export const tableOptions = z.object({
  bytes: z.instanceof(Buffer),
  format: z.enum(['csv', 'xlsx', 'jsonl']),
  into: z.string().describe('The id of a service instance, or its name if no other has it'),
  source: z.string().optional().describe('The id of a source, or the name of its table. By default, the first'),
  map: z.array(z.object({ column: z.string(), field: z.string() })).default([]),
  publish: z.boolean().default(false),
  locale: localeSchema.optional(),
  encoding: encodingInput,
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  timeZone: timeZoneSchema.optional(),
  maxRows: z.int().optional(),
  plan: z.string().optional().describe('The `fingerprint` of a simulation. Refuse if the plan is now another'),
});

type Options = z.output<typeof tableOptions>;

export interface ImportReport {
  instanceName: string;
  /** Absent where the service has only one. */
  sourceId?: string;
  /** Plain rows have no drafts. */
  isContent: boolean;
  encoding: string;
  mapped: { column: string; field: string }[];
  ignored: string[];
  added: number;
  updated: number;
  unchanged: number;
  /** The titles of the drafts and withdrawn items that it publishes. */
  released: string[];
  /** Whether importing the file again would add some of its rows again. */
  lacksIds: boolean;
  preview: RowsPreview;
  notes: Message[];
  fingerprint: string;
}

interface Reading extends Pick<ImportReport, 'encoding' | 'mapped' | 'ignored'> {
  edits: RowEdit[];
  problems: RowProblems;
  /** Its values are as the portal stores them. */
  isOwn: boolean;
}

async function readFile(collection: Collection, options: Options): Promise<Reading> {
  const { bytes, format, maxRows } = options;
  const mapper = new ColumnMapper(targetsOf(collection, await loadCatalog()), options.map);
  const file = format === 'jsonl' ? openJsonLines(bytes, options.encoding) : await openTable(bytes, options.encoding);
  if (file.isEmpty) throw new PorticoError(400, message('file_empty'));
  const whole = file.read((name) => mapper.isKnown(name));
  if (maxRows && whole.rows.length > maxRows) throw new PorticoError(413, message('too_many_rows', { max: maxRows }));
  const { mapped, ignored } = mapper.map(whole.columns);
  const columns = mapped.map(({ index, target }) => ({ column: whole.columns[index] ?? '', field: target.id }));

  const problems = new RowProblems(whole.unit, new Map(columns.map(({ column, field }) => [field, column])), ignored);
  const isOwn = isOwnExport(whole);
  const cleaned = isOwn || format === 'jsonl' ? whole : withoutNulls(whole, mapped, problems);
  const table = rowsOfInstance(cleaned, mapped, collection.instance.id, problems);
  const conventions = { ...options, timeZone: options.timeZone ?? collection.timeZone };
  const edits = readEdits(table, mapped, collection, conventions, problems);
  return { encoding: file.encoding, mapped: columns, ignored, edits, problems, isOwn };
}

export async function planImport(
  context: Context,
  collection: Collection,
  options: Options,
): Promise<{ saves: PreparedSave[]; formerIds: Map<string, string[]>; report: ImportReport }> {
  const { db } = context;
  const { service, source, instance } = collection;
  const { edits, problems, isOwn, ...columns } = await readFile(collection, options);
  // Before the rows get ids, some of which are new each time that they are planned.
  const ofFile = fingerprintOf(edits);

  const relations = relationsOf(await loadCatalog(), collection);
  const identities = await identifyRows(db, collection, edits, relations, problems);
  const linking = { ...identities, db, collection, problems };
  if (source.isPageTree) settlePlaces(linking);
  const pendingIds = await linkRelations(linking, relations);
  const parent = relations.find(({ kind }) => kind === 'parent');
  if (parent && !source.isPageTree) await refuseCycles(linking, parent.field.id);
  if (!isOwn) linkAddresses(linking);
  await noteDeadLinks(linking);
  await dropUnknownFiles(linking);

  const versions = await planVersions(context, linking, options.publish, pendingIds);
  problems.throwIfAny();
  const relinked = await relinkItems(context, collection, identities);
  if (relinked.length > 0) problems.noteOnFile(message('import_relinked', { count: relinked.length }));

  const saves = [...versions, ...relinked];
  const added = versions.filter(({ item }) => item.version === 1).length;
  const released = versions
    .filter(({ wasHeldBack }) => wasHeldBack)
    .map(({ item }) => textOfRole(item, source, 'isPrimaryName') || item.id);
  const facts = saves.map(({ item }) => [item.version > 1 && item.id, item.locale, item.version, item.workflowState]);
  const hasSeveral = service.sources.filter(({ storage }) => storage === 'portal').length > 1;
  const report = {
    ...columns,
    instanceName: instance.name,
    sourceId: hasSeveral && !source.isPageTree ? source.id : undefined,
    isContent: source.isContent,
    added,
    updated: versions.length - added,
    unchanged: edits.length - versions.length,
    released,
    lacksIds: identities.rows.some(({ key }) => !key),
    preview: await previewRows(
      db,
      collection,
      versions.map(({ item }) => item),
    ),
    notes: problems.notes,
    fingerprint: fingerprintOf([ofFile, source.id, facts]),
  };
  return { saves, formerIds: identities.formerIds, report };
}
