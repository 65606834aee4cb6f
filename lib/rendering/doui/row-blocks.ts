import { type FieldDefinition, fieldValue, hasBlocks } from '@/lib/definitions/fields';
import type { SourceContext } from '@/lib/features/sources';
import { renderBlocks } from './blocks/render-blocks';
import type { InterfaceRequest } from './request';
import type { Row } from './views';

/** Shows each field of blocks as HTML. Returns the item behind each friendly URL in them. */
export async function attachBlocks(
  request: InterfaceRequest,
  source: SourceContext,
  fields: FieldDefinition[],
  rows: Row[],
): Promise<Map<string, string>> {
  const bodies = rows.flatMap((row) =>
    fields.filter(hasBlocks).map((field) => ({ row, field, value: fieldValue(row.data ?? {}, field.id) })),
  );
  if (bodies.length === 0) return new Map();
  const { htmls, linkedIds } = await renderBlocks({ request, source, isCanvas: false }, bodies);
  for (const [index, { row, field }] of bodies.entries()) row.values[field.id] = htmls[index] ?? '';
  return linkedIds;
}
