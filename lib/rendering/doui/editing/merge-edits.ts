import { isDeepStrictEqual } from 'node:util';
import { diffTexts, inputText, typedValue } from '@/lib/definitions/fields';
import { readRows, rowsLocale } from '@/lib/features/sources';
import { userNames } from '@/lib/model/access';
import { findItems, LATEST, versionNumbered } from '@/lib/model/content';
import type { DouiContext } from '../controls/control';
import { Input } from '../controls/input';
import type { ConflictView } from './editing-views';

/**
 * For a form whose values were typed over an older version: takes over what only the other person changed, and keeps
 * this person's input everywhere else. Returns both sides, to be shown.
 */
export async function mergeEdits(context: DouiContext): Promise<ConflictView | undefined> {
  const { request, submitted, db, timeZone } = context;
  const source = context.source();
  const typedOver = Number(submitted?.lumVersion?.[0]);
  if (!source || request.definition.kind !== 'edit' || !Number.isSafeInteger(typedOver)) return undefined;
  const { rows, version = 0 } = await source.load();
  const [row] = rows;
  if (!row || version <= typedOver || typedOver < 0) return undefined;
  const { definition } = source;
  const atOldVersion = { ...context, view: versionNumbered(typedOver) };
  const oldRows = await readRows(atOldVersion, source.withFormFields(), { id: row.id, limit: 1 });
  const [base] = oldRows.rows;
  const [theirs] = await findItems(
    db,
    { view: LATEST, ids: [row.id], locale: rowsLocale(context, definition) },
    { fieldIds: [] },
  );

  const fields: ConflictView['fields'] = [];
  for (const input of context.controls.filter((control) => control instanceof Input)) {
    const { field, stored } = input;
    if (!field || stored === undefined) continue;
    if (input.source !== source || input.definition.type === 'lum_password') continue;
    const old = inputText(field, base?.values[field.id] ?? null, timeZone);
    const isSame = (a: string, b: string): boolean =>
      isDeepStrictEqual(typedValue(field, a, timeZone), typedValue(field, b, timeZone));
    if (isSame(old, stored) || isSame(input.value, stored)) continue;
    const isContested = !isSame(input.value, old);
    const [from, to] = isContested ? [stored, input.value] : [old, stored];
    const fromText = await input.readable(from);
    const toText = await input.readable(to);
    const diff = diffTexts(fromText, toText, field);
    fields.push({ name: input.name, label: context.localize(field.name), isContested, diff });
    if (!isContested) input.value = stored;
  }
  const names = theirs && (await userNames(db, [theirs.savedBy]));
  const by = theirs && names?.get(theirs.savedBy);
  return { by, at: (theirs?.savedAt ?? new Date()).toISOString(), fields };
}
