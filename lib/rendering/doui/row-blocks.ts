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
  const nameField = fields.find(({ roles, display }) => display && roles.includes('isPrimaryName'));
  const isDetails = request.definition.kind === 'details';
  const bodies = rows.flatMap((row) =>
    fields.filter(hasBlocks).map((field, index) => ({
      row,
      field,
      value: fieldValue(row.data ?? {}, field.id),
      title: isDetails && nameField && field.display && index === 0 ? row.values[nameField.id] : undefined,
    })),
  );
  if (bodies.length === 0) return new Map();
  const { htmls, linkedIds } = await renderBlocks({ request, source, isCanvas: false }, bodies);
  for (const [index, { row, field }] of bodies.entries()) {
    const html = htmls[index] ?? '';
    row.values[field.id] = html;
    if (/<h1\b/.test(html)) row.hasOwnHeading = true;
  }
  return linkedIds;
}
