// Decides which item each row is. A row keeps its id, so that what names it in other files, or in links, finds it.
import { message } from '@/lib/base/language';
import { type Db, groupBy, isId, newId } from '@/lib/base/platform';
import { type Collection, itemKey } from '@/lib/model/content';
import { findByNames, importKeyOf, takenIds } from './item-names';
import { asName, type RowEdit } from './read-edits';
import type { Relation } from './relations';
import type { RowProblems } from './row-problems';

export interface IdentifiedRow extends RowEdit {
  id: string;
  /** For a new item whose id is not its key. */
  importKey?: string;
}

export interface Identities {
  rows: IdentifiedRow[];
  /** The item that each of the file's ids and keys stands for. */
  idsByName: Map<string, string>;
  /** The further ids that items are known by, by their own. */
  formerIds: Map<string, string[]>;
}

/** A row of a link table has no id, and is known by the rows that it links. */
function withLinkKeys(edits: RowEdit[], relations: Relation[]): RowEdit[] {
  const counts = new Map<string, number>();
  return edits.map((edit) => {
    const values = relations.map(({ field }) => edit.edit.fields[field.id]);
    const names = values.filter((value) => typeof value === 'string').map(asName);
    if (edit.key || names.length < 2) return edit;
    const pair = names.join(' ').slice(0, 400);
    const count = (counts.get(pair) ?? 0) + 1;
    counts.set(pair, count);
    return { ...edit, key: { text: `${pair} ${count}`, targetId: 'id' } };
  });
}

/** One row an item and locale. */
function withoutRepeats(rows: IdentifiedRow[], problems: RowProblems): IdentifiedRow[] {
  const firstRows = new Map<string, number>();
  return rows.filter(({ id, row, key, edit }) => {
    const translation = itemKey({ id, locale: edit.locale });
    const earlier = firstRows.get(translation);
    firstRows.set(translation, earlier ?? row);
    if (earlier === undefined || !key) return true;
    const parameters = { key: key.text, unit: problems.unit, row: earlier };
    const isVersion = key.targetId === 'contentId';
    problems.add(row, key.targetId, message(isVersion ? 'row_is_other_version' : 'row_id_repeated', parameters));
    return false;
  });
}

export async function identifyRows(
  db: Db,
  collection: Collection,
  given: RowEdit[],
  relations: Relation[],
  problems: RowProblems,
): Promise<Identities> {
  const { isContent } = collection.source;
  const edits = isContent ? given : withLinkKeys(given, relations);
  const keyed = edits.filter(({ key }) => key);
  const items = groupBy(keyed, ({ key }) => key?.text ?? '');
  // The `contentId` of a plain row may be that of the content that it belongs to.
  const namesOf = (key: string): string[] => {
    const others = isContent ? (items.get(key) ?? []).flatMap(({ otherName }) => otherName ?? []) : [];
    return [...new Set([key, ...others])];
  };
  const keys = [...items.keys()];
  const known = await findByNames(db, collection, [collection.instance.id], keys.flatMap(namesOf));
  const knownIdOf = (key: string): string | undefined => namesOf(key).flatMap((name) => known.get(name) ?? [])[0];
  const newIds = keys.filter((key) => isId(key) && !knownIdOf(key));
  const taken = await takenIds(db, newIds);
  if (taken.size > 0) problems.noteOnFile(message('import_ids_taken', { count: taken.size }));

  const idsByName = new Map<string, string>();
  for (const key of keys) {
    const canKeep = isId(key) && !taken.has(key);
    idsByName.set(key, knownIdOf(key) ?? (canKeep ? key : newId()));
  }
  const formerIds = new Map<string, string[]>();
  const rows = edits.map((edit): IdentifiedRow => {
    const { key, otherName } = edit;
    const id = idsByName.get(key?.text ?? '') ?? newId();
    if (otherName && !idsByName.has(otherName)) {
      idsByName.set(otherName, id);
      const isFormerId = isContent && isId(otherName) && otherName !== id;
      if (isFormerId) formerIds.set(id, [...(formerIds.get(id) ?? []), otherName]);
    }
    return { ...edit, id, importKey: key && key.text !== id ? importKeyOf(collection, key.text) : undefined };
  });
  return { rows: withoutRepeats(rows, problems), idsByName, formerIds };
}
