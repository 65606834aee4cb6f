// A form's answers as rows of cells, a batch at a time.
import { DateTime } from 'luxon';
import type { Cell, Sheet } from '@/lib/base/files';
import { message, translator } from '@/lib/base/language';
import { groupBy, Prisma, readSettings } from '@/lib/base/platform';
import { answerHref } from '@/lib/base/routing';
import { isDay } from '@/lib/definitions/fields';
import { userNames } from '@/lib/model/access';
import { type AnswerRow, findAnswers, isOlderThan } from './answer-rows';
import { currentQuestions, oneOfEach, unrecordedAmong, wordingsAmong } from './questions';
import { type ReadAnswer, readAnswers, type Reading, type Reply } from './read-answers';

const { sql } = Prisma;

const BATCH_SIZE = 500;

interface Line extends ReadAnswer {
  assignee?: string;
  notes: string[];
}

type Column = [heading: string, cell: (line: Line) => Cell];

function wallTimeOf(instant: Date, zone: string): Cell {
  const [day, time] = (DateTime.fromJSDate(instant, { zone }).toISO() ?? '').split('T');
  return day && time ? { wallTime: `${day} ${time.slice(0, 8)}` } : null;
}

/** Numbers and dates can be calculated with. All else is text. */
function cellOf({ field, value, lines }: Reply, timeZone: string): Cell {
  const text = lines.join('; ');
  if (field.options.length > 0) return text;
  if (typeof value === 'number') return value;
  if (typeof value !== 'string' || !['date', 'dateTime'].includes(field.type.comparesAs)) return text;
  return isDay(value) ? { wallTime: value } : (wallTimeOf(new Date(value), timeZone) ?? text);
}

/** The form's own come first, and then those that only earlier answers were asked. */
async function questionColumns({ db, form, language }: Reading, condition: Prisma.Sql): Promise<Column[]> {
  const t = translator(language);
  const current = currentQuestions(form, language);
  const earlier = [...(await wordingsAmong(db, condition)), ...(await unrecordedAmong(db, condition))];
  return oneOfEach([...current, ...earlier]).map((question) => [
    current.includes(question) ? question.label : t('{0} (removed)', question.label),
    ({ replies }) => {
      const reply = replies.find(({ field }) => field.id === question.id);
      return reply ? cellOf(reply, form.timeZone) : null;
    },
  ]);
}

async function columnsOf(reading: Reading, condition: Prisma.Sql): Promise<Column[]> {
  const { db, form, language } = reading;
  const t = translator(language);
  const { address } = readSettings();
  const where = { serviceInstanceId: form.instance.id, registration: { not: null } };
  const hasRegistrations = form.registration ?? (await db.answer.findFirst({ where }));
  const status: Column = [
    t('Registration'),
    ({ registration }) => registration && t(message('registration_status', { registration })),
  ];
  return [
    [`${t('Received')} (${form.timeZone})`, ({ receivedAt }) => wallTimeOf(receivedAt, form.timeZone)],
    ...(hasRegistrations ? [status] : []),
    ...(await questionColumns(reading, condition)),
    [t('State'), ({ state, doubt }) => (doubt ? t('Set aside') : t(message('answer_state', { state })))],
    [t('Assigned to'), ({ assignee }) => assignee ?? null],
    [t('Notes'), ({ notes }) => notes.join('\n')],
    [t('Language'), ({ locale }) => locale],
    [t('Link'), ({ id }) => address + answerHref(form.instance.id, id)],
  ];
}

async function linesOf(reading: Reading, rows: AnswerRow[]): Promise<Line[]> {
  const { db } = reading;
  const names = await userNames(db, [...new Set(rows.map((row) => row.assigneeId))]);
  const where = { answerId: { in: rows.map((row) => row.id) } };
  const allNotes = await db.answerNote.findMany({ where, orderBy: { writtenAt: 'asc' } });
  const notes = groupBy(allNotes, (note) => note.answerId);
  const answers = await readAnswers(reading, rows);
  return answers.map((answer) => ({
    ...answer,
    assignee: names.get(answer.assigneeId),
    notes: (notes.get(answer.id) ?? []).map(({ text }) => text),
  }));
}

/** Each batch begins after the last row of the one before. So no connection is held, and new answers shift nothing. */
async function* batchesOf(reading: Reading, condition: Prisma.Sql, columns: Column[]): AsyncIterable<Cell[][]> {
  let remaining: Prisma.Sql | undefined = condition;
  while (remaining) {
    const rows: AnswerRow[] = await findAnswers(reading.db, remaining, { limit: BATCH_SIZE });
    const lines = await linesOf(reading, rows);
    yield lines.map((line) => columns.map(([, cell]) => cell(line)));
    const last = rows[BATCH_SIZE - 1];
    remaining = last && sql`${condition} AND ${isOlderThan(last)}`;
  }
}

export async function sheetOf(reading: Reading, condition: Prisma.Sql): Promise<Sheet> {
  const columns = await columnsOf(reading, condition);
  return {
    name: reading.form.instance.name,
    header: columns.map(([heading]) => heading),
    batches: batchesOf(reading, condition, columns),
  };
}
