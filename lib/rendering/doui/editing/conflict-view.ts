import { languageTag } from '@/lib/base/language';
import {
  asText,
  diffTexts,
  diffWhole,
  type FieldDefinition,
  type FieldPiece,
  type FieldValue,
  htmlToText,
  isMarkup,
  sanitizeHtml,
  type Subject,
  typedValue,
} from '@/lib/definitions/fields';
import { describeValue } from '@/lib/features/publishing';
import { rowsLocale } from '@/lib/features/sources';
import { userNames } from '@/lib/model/access';
import { findItems, LATEST } from '@/lib/model/content';
import type { DouiContext } from '../controls/control';
import type { ChangeView, ConflictView } from './editing-views';
import type { MergedEdits, MergedField } from './merge-edits';
import { choiceName, shownName, writeShown } from './open-choices';

/** Many long paragraphs that share nothing would take minutes to compare. Those after this are shown whole. */
const COMPARING_MS = 1000;

type Texts = [before: string, after: string];

/** For values that a form holds. */
function describeTyped({ context }: MergedField['input'], field: FieldDefinition, value: FieldValue): Promise<string> {
  const reader = { ...context, actor: context.request.actor, locale: context.language, itemLocale: context.locale };
  return describeValue(field, value === null ? null : field.type.sanitize(value, field), {
    ...reader,
    isUnsaved: true,
  });
}

function markupChange(field: FieldDefinition, oldHtml: string, newHtml: string, isLate: boolean): ChangeView {
  const before = sanitizeHtml(oldHtml);
  const after = sanitizeHtml(newHtml);
  const wordsBefore = htmlToText(before);
  const wordsAfter = htmlToText(after);
  // A link, a picture or an emphasis cannot be told in words.
  if (wordsBefore === wordsAfter) return { diff: [], markup: { before, after } };
  return { diff: isLate ? diffWhole(wordsBefore, wordsAfter) : diffTexts(before, after, field) };
}

/** A piece of a field of blocks is told by the name and the words of its block. */
async function subjectChange(
  input: MergedField['input'],
  subject: Subject,
  [before, after]: Texts,
  isLate: boolean,
): Promise<ChangeView> {
  const { field, names, isMoved } = subject;
  const oldText = await describeTyped(input, field, subject.read(before));
  const newText = await describeTyped(input, field, subject.read(after));
  const place = names.map((name) => input.context.localize(name)).join(' › ') || undefined;
  if (isMoved) return { place, isMoved, diff: [{ text: newText, change: 'same' }] };
  if (isMarkup(field)) return { place, ...markupChange(field, oldText, newText, isLate) };
  return { place, diff: isLate ? diffWhole(oldText, newText) : diffTexts(oldText, newText, field) };
}

async function changeView(
  { input, field }: MergedField,
  { subject }: FieldPiece,
  texts: Texts,
  deadline: number,
): Promise<ChangeView> {
  const isLate = Date.now() > deadline;
  if (subject) return subjectChange(input, subject, texts, isLate);
  const [before, after] = texts;
  if (isMarkup(field)) {
    return markupChange(
      field,
      await describeTyped(input, field, before),
      await describeTyped(input, field, after),
      isLate,
    );
  }
  const beforeText = await input.readable(before.trim());
  const afterText = await input.readable(after.trim());
  const diff = isLate ? diffWhole(beforeText, afterText) : diffTexts(beforeText, afterText, field);
  if (!input.isOnEditorsClock) return { diff };
  function instantOf(text: string): string | undefined {
    const instant = asText(typedValue(field, text, input.context.timeZone));
    return Number.isNaN(Date.parse(instant)) ? undefined : instant;
  }
  return { diff, instants: { before: instantOf(before), after: instantOf(after) } };
}

async function fieldView(merged: MergedField): Promise<ConflictView['fields'][number]> {
  const { input, field, shown } = merged;
  const deadline = Date.now() + COMPARING_MS;
  const taken = [];
  for (const piece of merged.taken) taken.push(await changeView(merged, piece, [piece.base, piece.theirs], deadline));
  const contested = [];
  for (const [index, part] of (shown ?? []).entries()) {
    if (typeof part === 'string') continue;
    contested.push({
      name: choiceName(input.name, index),
      ...(await changeView(merged, part, [part.theirs, part.mine], deadline)),
    });
  }
  const hidden = shown ? { [shownName(input.name)]: writeShown(shown) } : {};
  return { name: input.name, label: input.context.localize(field.name), taken, contested, hidden };
}

export async function conflictView(context: DouiContext, merged: MergedEdits): Promise<ConflictView | undefined> {
  const { db, userId, language, timeZone } = context;
  const source = context.source()?.definition;
  const query = { view: LATEST, ids: [merged.itemId], locale: source && rowsLocale(context, source) };
  const [latest] = await findItems(db, query, { fieldIds: [] });
  if (!latest) return undefined;
  const names = await userNames(db, [latest.savedBy]);
  const fields = [];
  for (const field of merged.fields) fields.push(await fieldView(field));
  const style = { dateStyle: 'medium', timeStyle: 'short', timeZone } as const;
  return {
    by: names.get(latest.savedBy),
    isOwn: latest.savedBy !== null && latest.savedBy === userId(),
    at: { iso: latest.savedAt.toISOString(), text: latest.savedAt.toLocaleString(languageTag(language), style) },
    fields,
  };
}
