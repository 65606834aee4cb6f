import { type FieldDefinition, isMarkup } from '@/lib/definitions/fields';
import type { SourceContext } from '@/lib/features/sources';
import { filesOfRows, imageEnricher } from '@/lib/model/media';
import type { Row } from './views';

/** Gives the rows of a source that the portal stores their files. A field for files then shows the first one's path. */
export async function attachFiles(
  { db, locale }: SourceContext,
  fields: FieldDefinition[],
  rows: Row[],
): Promise<void> {
  const storedRows = rows.map(({ id, data = {} }) => ({ id, fields, values: data }));
  const files = await filesOfRows(db, storedRows, locale);
  const htmlIds = fields.filter(isMarkup).map(({ id }) => id);
  const richTexts = rows.flatMap(({ values }) => htmlIds.map((id) => values[id] ?? ''));
  const enrich = await imageEnricher(db, richTexts, locale);
  for (const [index, row] of rows.entries()) {
    row.files = files[index];
    for (const [id, [first]] of Object.entries(row.files ?? {})) row.values[id] = first?.url ?? '';
    for (const id of htmlIds) row.values[id] = enrich(row.values[id] ?? '');
  }
}
