import {
  type FieldDefinition,
  isShownAsHtml,
  placeholdersIn,
  plainField,
  replacePlaceholders,
} from '@/lib/definitions/fields';
import type { SourceContext } from '@/lib/features/sources';
import type { InterfaceRequest } from '../request';
import type { Row } from '../views';
import { renderBlocks } from './render-blocks';

const BODY = plainField('placed', 'blocks');
/** In all the texts of one interface. */
const MAX_PLACED = 1000;
/** A text may hold a shared block, whose text holds a video. */
const ROUNDS = 2;

interface Text {
  row: Row;
  id: string;
}

/** Also those inside lists and groups. */
function textsOf(fields: FieldDefinition[], rows: Row[]): Text[] {
  return fields.flatMap((field) =>
    rows.flatMap((row) =>
      isShownAsHtml(field) ? { row, id: field.id } : textsOf(field.members, row.parts?.[field.id] ?? []),
    ),
  );
}

/** Shows the blocks that rich texts hold, all at once. Returns the item behind each friendly URL in them. */
export async function renderPlaceholders(
  request: InterfaceRequest,
  source: SourceContext,
  fields: FieldDefinition[],
  rows: Row[],
): Promise<Map<string, string>> {
  const texts = textsOf(fields, rows);
  const linkedIds = new Map<string, string>();
  let room = MAX_PLACED;
  for (let round = 0; round <= ROUNDS; round++) {
    const blocks = texts.flatMap(({ row, id }) => placeholdersIn(row.values[id] ?? ''));
    if (blocks.length === 0) break;
    // Those beyond the limits are left out.
    const bodies = blocks.slice(0, round < ROUNDS ? room : 0).map((block) => ({ field: BODY, value: [block] }));
    room -= bodies.length;
    const rendered = await renderBlocks({ request, source, isCanvas: false }, bodies);
    for (const [href, id] of rendered.linkedIds) linkedIds.set(href, id);
    for (const { row, id } of texts) {
      row.values[id] = replacePlaceholders(row.values[id] ?? '', () => rendered.htmls.shift() ?? '');
    }
  }
  return linkedIds;
}
