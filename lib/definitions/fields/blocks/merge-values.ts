// Merges the values inside a block: a group by its members, a list by its entries, and a text by its words.
import type { FieldDefinition, FieldPiece, Fields, FieldValue, Subject } from '../field';
import { withMembers } from '../leaves';
import { type MergePiece, mergeSegments, type Segment } from '../merge';
import { hasBlocks } from '../traits';
import { isObject } from '../types/group';
import { asText, fieldValue, mergeTexts } from '../values';
import type { Versions } from './arrangement';
import { listPieces, mapSides, objectPieces, readEntries, settled } from './json-pieces';
import { isSameValue, pathInside } from './outline';

export interface Place {
  path: string;
  names: string[];
  /** Comparing is slow, so what differs after this time is one choice. */
  deadline: number;
  /** Of the blocks inside the block. */
  inner: { piecesOf: (field: FieldDefinition, place: Place) => FieldPiece[]; holdsBlocks: (path: string) => boolean };
}

export function mapVersions<From, To>(versions: Versions<From>, change: (value: From) => To): Versions<To> {
  return { base: change(versions.base), mine: change(versions.mine), theirs: change(versions.theirs) };
}

const holdsBlocks = (field: FieldDefinition): boolean => withMembers([field], true).some(hasBlocks);

const readValue = (text: string): FieldValue => JSON.parse(text) as FieldValue;

/** One value or the other. */
export function chooseValue(values: Versions<FieldValue>, subject: Subject): FieldPiece {
  const { base, mine, theirs } = values;
  if (isSameValue(theirs, base) || isSameValue(theirs, mine)) return settled(JSON.stringify(mine));
  const sides = mapVersions(values, (value) => JSON.stringify(value));
  return { ...sides, kind: isSameValue(mine, base) ? 'theirs' : 'contested', subject };
}

/** A paragraph that both changed is merged unless they changed the same words. */
function mergeWords(piece: MergePiece, field: FieldDefinition, { deadline }: Place): MergePiece {
  if (piece.kind !== 'contested' || !piece.mine || !piece.theirs || Date.now() > deadline) return piece;
  const words = mergeTexts(piece, field, 'word');
  if (words.some(({ kind }) => kind === 'contested')) return piece;
  const theirs = words.map((word) => (word.kind === 'theirs' ? word.theirs : word.mine)).join('');
  return { base: piece.mine, mine: piece.mine, theirs, kind: 'theirs' };
}

function mergeText(field: FieldDefinition, values: Versions<FieldValue>, place: Place): FieldPiece[] {
  const subject: Subject = { names: place.names, field, read: (text) => readValue(`"${text}"`) };
  const paragraphs = mergeTexts(mapVersions(values, asText), field).map((piece) => mergeWords(piece, field, place));
  const pieces = paragraphs.map((piece, index) => {
    // Splitting into lines ends the last with a break.
    const isLast = index === paragraphs.length - 1;
    return mapSides({ ...piece, subject }, (text) => JSON.stringify(isLast ? text.trimEnd() : text).slice(1, -1));
  });
  return [settled('"'), ...pieces, settled('"')];
}

function mergeGroup(field: FieldDefinition, groups: Versions<Fields>, place: Place): FieldPiece[] {
  const keys = [...new Set([...Object.keys(groups.mine), ...Object.keys(groups.theirs)])];
  const members = keys.map((key): [string, FieldPiece[]] => {
    const values = mapVersions(groups, (group) => fieldValue(group, key));
    const member = field.members.find(({ id }) => id === key);
    // Nothing edits the value of a field that the type has lost.
    if (!member) return [key, [settled(JSON.stringify(values.mine ?? values.theirs))]];
    const names = place.names.at(-1) === member.name ? place.names : [...place.names, member.name];
    return [key, mergeValue(member, values, { ...place, names, path: pathInside(place.path, key) })];
  });
  return objectPieces(members);
}

/** Such as columns, which are known by their position. One that was removed stays while it has a block. */
function mergeByPosition(entry: FieldDefinition, lists: Versions<FieldValue[]>, place: Place): FieldPiece[][] {
  const { base, mine, theirs } = mapVersions(lists, ({ length }) => length);
  const length = mine === base ? theirs : mine;
  return Array.from({ length: Math.max(mine, theirs) }, (_, index) => {
    const path = pathInside(place.path, index);
    if (index >= length && !place.inner.holdsBlocks(path)) return [];
    const values = mapVersions(lists, (list) => list[index] ?? lists.base[index] ?? null);
    return mergeValue(entry, values, { ...place, path });
  });
}

/** Members in any order, and blank ones, are the same entry. */
function entrySegments(text: string): Segment[] {
  return text.split(/(?<=\n)/).flatMap((line) => {
    if (!line) return [];
    const value = readValue(line);
    const members = isObject(value)
      ? Object.entries(value).filter(([, inner]) => !isSameValue(inner, null))
      : undefined;
    const sorted = members?.toSorted(([a], [b]) => a.localeCompare(b));
    // Tags are ignored where alike entries are looked for.
    return { text: line, key: sorted?.map(([id, inner]) => `<${id}>${asText(inner)}`).join(' ') ?? line };
  });
}

/** Such as cards, which have no ids, and are matched as paragraphs are. */
function mergeEntries(
  entry: FieldDefinition,
  lists: Versions<FieldValue[]>,
  place: Place,
  subject: Subject,
): FieldPiece[][] {
  const sides = mapVersions(lists, (list) => list.map((value) => `${JSON.stringify(value)}\n`).join(''));
  return mergeSegments(sides, entrySegments, 'paragraph').map((piece) => {
    const run = mapSides({ ...piece, subject }, (text) => text.trimEnd().replaceAll('\n', ','));
    if (piece.kind === 'mine') return run.mine ? [settled(run.mine)] : [];
    const entries = mapVersions(run, (text) => (readEntries(text) ?? []) as FieldValue[]);
    if (Object.values(entries).some(({ length }) => length !== 1)) return [run];
    return mergeValue(
      entry,
      mapVersions(entries, ([value]) => value ?? null),
      place,
    );
  });
}

function mergeList(
  field: FieldDefinition,
  entry: FieldDefinition,
  values: Versions<FieldValue>,
  place: Place,
): FieldPiece[] {
  const lists = mapVersions(values, (value) => (Array.isArray(value) ? value : []));
  const subject = { names: place.names, field, read: readEntries };
  const entries = holdsBlocks(entry)
    ? mergeByPosition(entry, lists, place)
    : mergeEntries(entry, lists, place, subject);
  return listPieces(entries, subject);
}

export function mergeValue(field: FieldDefinition, values: Versions<FieldValue>, place: Place): FieldPiece[] {
  if (hasBlocks(field)) return place.inner.piecesOf(field, place);
  const whole = chooseValue(values, { names: place.names, field, read: readValue });
  const isDecided = whole.kind === 'mine' || Date.now() > place.deadline;
  if (isDecided && !holdsBlocks(field)) return [whole];

  const filled = Object.values(values).filter((value) => value !== null);
  const [entry] = field.members;
  const { memberCount, comparesAs } = field.type;
  if (memberCount === 'one' && entry && filled.every(Array.isArray)) return mergeList(field, entry, values, place);
  if (memberCount === 'some' && filled.every(isObject)) {
    return mergeGroup(
      field,
      mapVersions(values, (value) => (isObject(value) ? value : {})),
      place,
    );
  }
  const isText = comparesAs === 'text' && filled.every((value) => typeof value === 'string');
  return isText ? mergeText(field, values, place) : [whole];
}
