import { languageTag } from '@/lib/base/language';
import { asText, diffTexts, diffWhole, htmlToText, isMarkup, sanitizeHtml, typedValue } from '@/lib/definitions/fields';
import { rowsLocale } from '@/lib/features/sources';
import { userNames } from '@/lib/model/access';
import { findItems, LATEST } from '@/lib/model/content';
import type { DouiContext } from '../controls/control';
import type { ChangeView, ConflictView } from './editing-views';
import type { MergedEdits, MergedField } from './merge-edits';
import { choiceName, shownName } from './open-choices';

/** Many long paragraphs that share nothing would take minutes to compare. Those after this are shown whole. */
const COMPARING_MS = 1000;

async function changeView(
  { input, field }: MergedField,
  before: string,
  after: string,
  deadline: number,
): Promise<ChangeView> {
  const isLate = Date.now() > deadline;
  if (isMarkup(field)) {
    const markup = { before: sanitizeHtml(before), after: sanitizeHtml(after) };
    const wordsBefore = htmlToText(markup.before);
    const wordsAfter = htmlToText(markup.after);
    // A link, a picture or an emphasis cannot be told in words.
    if (wordsBefore === wordsAfter) return { diff: [], markup };
    return { diff: isLate ? diffWhole(wordsBefore, wordsAfter) : diffTexts(markup.before, markup.after, field) };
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
  for (const { base, theirs } of merged.taken) taken.push(await changeView(merged, base, theirs, deadline));
  const contested = [];
  for (const [index, part] of (shown ?? []).entries()) {
    if (typeof part === 'string') continue;
    contested.push({
      name: choiceName(input.name, index),
      ...(await changeView(merged, part.theirs, part.mine, deadline)),
    });
  }
  const hidden = shown ? { [shownName(input.name)]: JSON.stringify(shown) } : {};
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
    isOwn: userId !== null && latest.savedBy === userId,
    at: { iso: latest.savedAt.toISOString(), text: latest.savedAt.toLocaleString(languageTag(language), style) },
    fields,
  };
}
