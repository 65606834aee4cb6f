import { isDeepStrictEqual } from 'node:util';
import { message } from '@/lib/base/language';
import { type Context, inBatches } from '@/lib/base/platform';
import { asText } from '@/lib/definitions/fields';
import { NECESSARY } from '@/lib/features/privacy';
import { SNIPPET_SERVICE } from '@/lib/features/snippets';
import {
  asTranslation,
  findItems,
  type Item,
  itemKey,
  LATEST,
  parentCheck,
  placeIn,
  type PreparedSave,
  prepareSave,
  referenceCheck,
  translationStarts,
} from '@/lib/model/content';
import type { IdentifiedRow } from './identify-rows';
import { parentsFirst } from './link-parents';
import type { Linking } from './link-rows';
import type { RowProblems } from './row-problems';

export interface PlannedVersion extends PreparedSave {
  row: number;
  /** Its item was a draft, had one, or was withdrawn, and the import publishes it. */
  wasHeldBack: boolean;
}

/** LumisXP's snippets have no purpose, and run at once. */
function givePurpose({ row, edit }: IdentifiedRow, problems: RowProblems): void {
  if (edit.fields.purpose) return;
  edit.fields.purpose = NECESSARY;
  problems.note(row, 'purpose', message('import_snippet_necessary'));
}

/**
 * The versions that the rows call for. A row that would change nothing gets none.
 * @param pendingIds what references hold for rows of a file that is yet to come
 */
export async function planVersions(
  context: Context,
  { db, collection, rows, problems, formerIds }: Linking,
  publish: boolean,
  pendingIds: Set<string>,
): Promise<PlannedVersion[]> {
  const versions: PlannedVersion[] = [];
  const { isPageTree, isContent } = collection.source;
  for (const batch of inBatches(isPageTree ? parentsFirst(rows) : rows, 2000)) {
    const existing = await findItems(db, { view: LATEST, ids: batch.map(({ id }) => id) });
    const latestByKey = new Map(existing.map((item) => [itemKey(item), item]));
    const starts = await translationStarts(db, existing, collection.locales[0]);

    for (const identified of batch) {
      const { row, id, importKey, edit, staysDraft } = identified;
      const latest = latestByKey.get(itemKey({ id, locale: edit.locale }));
      if (!latest && collection.service.id === SNIPPET_SERVICE) givePurpose(identified, problems);
      // Plain rows have no drafts.
      const publishes = !isContent || (publish && !staysDraft);
      const pointer = publishes ? 'publish' : undefined;
      const completed = latest ? edit : asTranslation(edit, starts.get(id));
      const save = problems.attempt(row, 'id', () => prepareSave(collection, { ...completed, id, pointer }, latest));
      if (!save) continue;
      const isUnchanged = latest && isSame(latest, save.item);
      if (isUnchanged && (!publishes || latest.publishedVersion === latest.version)) continue;
      const isUnpublished = !!latest && ![latest.publishedVersion, latest.scheduledVersion].includes(latest.version);
      const wasHeldBack = isContent && publishes && isUnpublished;
      versions.push({ ...save, row, importKey, wasHeldBack, hasFormerIds: formerIds.has(id) });
    }
  }
  await checkReferences(context, { collection, problems }, versions, pendingIds);
  // A refused row would seem to be missing above each of its children.
  if (isPageTree && problems.isEmpty) await checkParents(context, versions, problems);
  return versions;
}

async function checkReferences(
  context: Context,
  { collection, problems }: Pick<Linking, 'collection' | 'problems'>,
  versions: PlannedVersion[],
  pendingIds: Set<string>,
): Promise<void> {
  const coming = new Set([...pendingIds, ...versions.flatMap(({ item }) => (item.version === 1 ? item.id : []))]);
  const storedOf = ({ addedReferences }: PlannedVersion): PlannedVersion['addedReferences'] =>
    addedReferences.filter(({ value }) => !coming.has(asText(value)));
  const check = await referenceCheck(context, collection, versions.flatMap(storedOf));
  for (const version of versions) problems.attempt(version.row, 'id', () => check(storedOf(version)));
}

async function checkParents({ db }: Context, versions: PlannedVersion[], problems: RowProblems): Promise<void> {
  const pages = versions
    .filter(({ setsParent }) => setsParent)
    .map(({ row, item }) => ({ row, id: item.id, serviceInstanceId: item.serviceInstanceId, ...placeIn(item.fields) }));
  const problemOf = await parentCheck(db, pages);
  for (const page of pages) {
    const problem = problemOf(page);
    if (problem) problems.add(page.row, 'parentContentId', problem);
  }
}

function isSame(a: Item, b: Item): boolean {
  const values = ({ fields, slug, publishStartDate, publishEndDate }: Item): unknown[] => [
    fields,
    slug,
    publishStartDate,
    publishEndDate,
  ];
  return isDeepStrictEqual(values(a), values(b));
}
