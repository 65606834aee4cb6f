import { z } from 'zod';
import { type Cell, MAX_SHEET_ROWS, type Sheet, WORKBOOK_TYPE, writeWorkbook } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import { countRows, defineOperation, PorticoError, toCsv } from '@/lib/base/platform';
import { dayOf } from '@/lib/definitions/fields';
import { openForm } from '@/lib/features/forms';
import { announceBatch } from './announce-answers';
import { fromAnswers } from './answer-rows';
import { sheetOf } from './answer-sheet';
import { filteredInput, matching } from './filters';

const plainCell = (cell: Cell): unknown => (cell !== null && typeof cell === 'object' ? cell.wallTime : cell);

async function* writeCsv({ header, batches }: Sheet): AsyncIterable<Uint8Array> {
  yield Buffer.from(toCsv([header]));
  for await (const rows of batches) {
    const plainRows = rows.map((row) => row.map(plainCell));
    yield Buffer.from(toCsv(plainRows, { isContinued: true }));
  }
}

const FORMATS = {
  csv: { type: 'text/csv; charset=utf-8', write: writeCsv },
  xlsx: { type: WORKBOOK_TYPE, write: writeWorkbook },
};

/** It is a write only for its entry in the audit trail. The answers are read as the caller takes the chunks. */
export const exportAnswers = defineOperation({
  name: 'answers:export',
  summary: 'Write the answers that the filters find as CSV or as an Excel workbook',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'write',
  excludes: 'nothing',
  input: z.object({ ...filteredInput, format: z.enum(['csv', 'xlsx']).default('csv') }),
  async prepare({ db, actor }, { id, language, format, ...filters }) {
    const form = await openForm(db, id);
    const condition = matching(form, filters, actor);
    const count = await countRows(db, fromAnswers(condition));
    if (format === 'xlsx' && count >= MAX_SHEET_ROWS) {
      throw new PorticoError(413, message('too_many_for_workbook', { max: MAX_SHEET_ROWS - 1 }));
    }
    return { form, count, sheet: await sheetOf({ db, actor, form, language }, condition) };
  },
  async handler(context, { format }, { form, count, sheet }) {
    await announceBatch(context, form, 'exported', count);
    const { type, write } = FORMATS[format];
    const stem = form.instance.name.replace(/[^\p{L}\p{N}]+/gu, '-');
    const today = dayOf(new Date().toISOString(), form.timeZone);
    return { name: `${stem}-${today}.${format}`, type, chunks: write(sheet) };
  },
});
