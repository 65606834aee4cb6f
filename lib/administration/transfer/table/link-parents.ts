// The rows of a tree, once each names its parent by its id here.
import { message } from '@/lib/base/language';
import { groupBy } from '@/lib/base/platform';
import { findItems, LATEST, MAX_PAGE_DEPTH } from '@/lib/model/content';
import type { IdentifiedRow } from './identify-rows';
import type { Linking } from './link-rows';

/** Parents come before their children, so that a long file can be stored in parts. */
export function parentsFirst(rows: IdentifiedRow[]): IdentifiedRow[] {
  const parentIds = new Map(rows.map(({ id, edit }) => [id, edit.fields.parentContentId]));
  function depthOf(id: string): number {
    let depth = 0;
    for (let next: unknown = id; typeof next === 'string' && depth <= MAX_PAGE_DEPTH; depth++) {
      next = parentIds.get(next);
    }
    return depth;
  }
  const ranked = rows.map((row) => ({ row, depth: row.key ? depthOf(row.id) : Number.MAX_SAFE_INTEGER }));
  return ranked.sort((a, b) => a.depth - b.depth).map(({ row }) => row);
}

/**
 * A page has one place in all languages, which its row in the default one gives. An empty position keeps the page's own,
 * or puts a new page last.
 */
export function settlePlaces({ rows, collection }: Linking): void {
  for (const translations of groupBy(rows, ({ id }) => id).values()) {
    const deciding = translations.find(({ edit }) => edit.locale === collection.locales[0]) ?? translations[0];
    const { parentContentId, position, hidden } = deciding?.edit.fields ?? {};
    const place = { parentContentId, position: position ?? undefined, hidden: hidden === null ? false : hidden };
    for (const { edit } of translations) Object.assign(edit.fields, place);
  }
}

/** For a tree that is not one of pages, which saving does not check. */
export async function refuseCycles({ db, collection, rows, problems }: Linking, fieldId: string): Promise<void> {
  const placed = rows.filter(({ edit }) => edit.fields[fieldId] !== undefined);
  if (placed.length === 0) return;
  const query = { view: LATEST, serviceInstanceId: collection.instance.id, sourceId: collection.source.id };
  const stored = await findItems(db, query, { fieldIds: [fieldId] });
  const parentIds = new Map<unknown, unknown>([
    ...stored.map(({ id, fields }) => [id, fields[fieldId]] as const),
    ...placed.map(({ id, edit }) => [id, edit.fields[fieldId]] as const),
  ]);
  const walked = new Set<unknown>();
  const inCycles = new Set<unknown>();
  for (const { id } of placed) {
    const path: unknown[] = [];
    let next: unknown = id;
    for (; next && !walked.has(next); next = parentIds.get(next)) {
      walked.add(next);
      path.push(next);
    }
    for (const member of path.includes(next) ? path.slice(path.indexOf(next)) : []) inCycles.add(member);
  }
  for (const { id, row } of placed) if (inCycles.has(id)) problems.add(row, fieldId, message('row_below_itself'));
}
