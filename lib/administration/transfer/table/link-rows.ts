// Puts the ids that items have here in the places where rows name them, and notes what names nothing.
import { message } from '@/lib/base/language';
import { type Db, isId } from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import { asText, type FieldValue, fieldValue } from '@/lib/definitions/fields';
import { type Collection, findByFormerIds, findItems, LATEST, storedFields } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import type { IdentifiedRow, Identities } from './identify-rows';
import { findByNames, pendingIdOf, takenIds } from './item-names';
import { asName } from './read-edits';
import { type Relation, targetInstanceIds } from './relations';
import { rewriteAddress, rewriteLinks } from './rewrite-links';
import type { RowProblems } from './row-problems';

export interface Linking extends Identities {
  db: Db;
  collection: Collection;
  problems: RowProblems;
}

/** The rows that have a value for a field, each with that as text. */
function filledIn(rows: IdentifiedRow[], fieldId: string): (IdentifiedRow & { text: string })[] {
  return rows.flatMap((row) => {
    const value = row.edit.fields[fieldId] as FieldValue | undefined;
    return typeof value === 'string' || typeof value === 'number' ? { ...row, text: String(value) } : [];
  });
}

async function checkJoinedValues(linking: Linking, relation: Relation, instanceIds: string[]): Promise<void> {
  const { db, collection, rows, problems } = linking;
  const { field, target, targetFieldId = '' } = relation;
  const inFile = target.source === collection.source ? filledIn(rows, targetFieldId) : [];
  const values = new Set(inFile.map(({ text }) => text));
  for (const serviceInstanceId of instanceIds) {
    const query = { view: LATEST, serviceInstanceId, sourceId: target.source.id };
    const items = await findItems(db, query, { fieldIds: [targetFieldId] });
    for (const { fields } of items) values.add(asText(fieldValue(fields, targetFieldId)));
  }
  for (const { row, text } of filledIn(rows, field.id)) {
    if (values.has(text) || values.has(asName(text))) continue;
    problems.note(row, field.id, message('import_dangling', { key: text, table: target.source.id }));
  }
}

/** Returns the ids that name nothing yet. */
async function linkRelation(linking: Linking, relation: Relation, instanceIds: string[]): Promise<string[]> {
  const { db, collection, idsByName, problems } = linking;
  const { field, kind, target } = relation;
  const rows = filledIn(linking.rows, field.id);
  if (field.type.comparesAs !== 'text') {
    if (rows.length > 0) problems.noteOnFile(message('import_key_not_text', { field: field.id }));
    return [];
  }
  const names = rows.map(({ text }) => asName(text));
  const stored = await findByNames(db, target, instanceIds, names);
  const inFile = target.source === collection.source ? idsByName : undefined;
  const idOf = (name: string): string | undefined => inFile?.get(name) ?? stored.get(name);
  const unknownIds = names.filter((name) => isId(name) && !idOf(name));
  const elsewhere = await takenIds(db, [...new Set(unknownIds)]);

  const pendingIds: string[] = [];
  for (const { row, text, edit } of rows) {
    const name = asName(text);
    const id = idOf(name);
    edit.fields[field.id] = id ?? pendingIdOf(target, name);
    // Saving refuses a reference to something that the field does not offer.
    if (id ?? (kind === 'reference' && elsewhere.has(name))) continue;
    if (kind === 'parent' && collection.source.isPageTree) {
      problems.add(row, field.id, message('unknown_parent_row', { key: text }));
    } else {
      // References to pending ids are not checked, so what exists elsewhere must never count as one.
      if (!elsewhere.has(name)) pendingIds.push(pendingIdOf(target, name));
      problems.note(row, field.id, message('import_dangling', { key: text, table: target.source.id }));
    }
  }
  return pendingIds;
}

/** Returns the ids that relations hold for rows that are yet to be imported. */
export async function linkRelations(linking: Linking, relations: Relation[]): Promise<Set<string>> {
  const structure = await loadStructure(linking.db);
  const pendingIds: string[][] = [];
  for (const relation of relations.filter(({ field }) => filledIn(linking.rows, field.id).length > 0)) {
    const instanceIds = targetInstanceIds(structure, linking.collection.instance.id, relation);
    if (relation.targetFieldId) await checkJoinedValues(linking, relation, instanceIds);
    else pendingIds.push(await linkRelation(linking, relation, instanceIds));
  }
  return new Set(pendingIds.flat());
}

export function linkAddresses({ collection, rows, idsByName }: Linking): void {
  for (const { id, type } of storedFields(collection.source)) {
    const isMarkup = type.appearance === 'markup' || type.appearance === 'blocks';
    if (!isMarkup && type.appearance !== 'link') continue;
    const rewrite = isMarkup ? rewriteLinks : rewriteAddress;
    for (const { text, edit } of filledIn(rows, id)) edit.fields[id] = rewrite(text, idsByName);
  }
}

/** Of the rows that are links. */
export async function noteDeadLinks({ db, collection, rows, problems }: Linking): Promise<void> {
  const fieldId = fieldWithRole(collection.source, 'isLink')?.id ?? '';
  const links = filledIn(rows, fieldId).flatMap((row) => {
    const key = /^\/main\.jsp\?\w+=([\dA-F]{32})/.exec(row.text)?.[1];
    return key ? { ...row, key } : [];
  });
  const ids = links.map(({ key }) => key);
  const former = await findByFormerIds(db, ids);
  const known = new Set([...(await takenIds(db, ids)), ...former.keys(), ...rows.map(({ id }) => id)]);
  for (const { row, key, linkTargetId = fieldId } of links) {
    if (!known.has(key)) problems.note(row, linkTargetId, message('import_link_dead', { key }));
  }
}

/** A table holds only the id of a file. The field keeps what it has, so that importing again undoes nobody's choice. */
export async function dropUnknownFiles({ db, collection, rows, problems }: Linking): Promise<void> {
  for (const { id } of storedFields(collection.source).filter(({ type }) => type.library)) {
    const named = filledIn(rows, id).filter(({ text }) => isId(text));
    const known = await takenIds(db, [...new Set(named.map(({ text }) => asName(text)))]);
    for (const { row, text, edit } of named.filter((each) => !known.has(asName(each.text)))) {
      edit.fields[id] = undefined;
      problems.note(row, id, message('import_file_unknown', { key: text }));
    }
  }
}
