// One entry for each person.
import { normalizeText } from '@/lib/base/language';
import { type Db, idFrom, inBatches } from '@/lib/base/platform';
import { asText, type Fields, fieldValue } from '@/lib/definitions/fields';
import { findItems, LATEST } from '@/lib/model/content';
import type { Form } from './open-form';
import { countedAnswers } from './places';

const BATCH_SIZE = 1000;

/**
 * The question's id and a hash of its answer, whatever the letter case and the spaces. Whoever left it empty has their
 * answer's own id in its place, and so equals nobody.
 */
export function personKeyOf({ registration }: Form, { id, fields }: { id: string; fields: Fields }): string | null {
  const fieldId = registration?.personFieldId;
  if (!fieldId) return null;
  const text = normalizeText(asText(fieldValue(fields, fieldId)), 'NFKC')
    .toLowerCase()
    .replace(/\s+/g, '');
  return `${fieldId}:${text ? idFrom(text) : id}`;
}

/** Whether the person has another entry that counts. */
export async function hasOtherEntry(db: Db, form: Form, id: string, personKey: string | null): Promise<boolean> {
  if (!personKey || !form.registration?.personFieldId) return false;
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 ${countedAnswers(form)} AND a."personKey" = ${personKey} AND a.id <> ${id}
      AND a.registration IS DISTINCT FROM 'cancelled' LIMIT 1`;
  return rows.length > 0;
}

/** After another question was chosen to tell people apart. */
export async function dropFormerKeys(db: Db, { instance, registration }: Form): Promise<void> {
  await db.$executeRaw`
    UPDATE "Answer" SET "personKey" = NULL
    WHERE "serviceInstanceId" = ${instance.id} AND split_part("personKey", ':', 1) <> ${registration?.personFieldId ?? ''}`;
}

/** For answers that came before the rule, came another way, or were edited. */
export async function addMissingKeys(db: Db, form: Form): Promise<void> {
  const fieldId = form.registration?.personFieldId;
  if (!fieldId) return;
  const rows = await db.$queryRaw<{ id: string }[]>`SELECT a.id ${countedAnswers(form)} AND a."personKey" IS NULL`;
  for (const batch of inBatches(rows, BATCH_SIZE)) {
    const items = await findItems(db, { view: LATEST, ids: batch.map(({ id }) => id) }, { fieldIds: [fieldId] });
    const keys = items.map((item) => ({ id: item.id, key: personKeyOf(form, item) }));
    await db.$executeRaw`
      UPDATE "Answer" a SET "personKey" = k.key
      FROM json_to_recordset(${JSON.stringify(keys)}::json) AS k(id text, key text) WHERE a.id = k.id`;
  }
}
