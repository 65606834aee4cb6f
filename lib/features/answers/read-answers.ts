// Turns stored values into words, with as many queries for a thousand answers as for one.
import type { Context, Db } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import {
  asText,
  type FieldDefinition,
  type FieldValue,
  fieldValue,
  fileIdsOf,
  holdsFiles,
  isMarkup,
  type Leaf,
  leavesOf,
  type Regional,
  textOfValue,
} from '@/lib/definitions/fields';
import type { Form, Question } from '@/lib/features/forms';
import { titlesOfItems, viewFor } from '@/lib/model/content';
import { type FileInfo, findExactFiles, infoOf } from '@/lib/model/media';
import { loadStructure } from '@/lib/model/structure';
import type { AnswerRow } from './answer-rows';
import { currentQuestions, fieldOf, oneOfEach, translate, unknownQuestion } from './questions';

export interface Reading extends Pick<Context, 'db' | 'actor'> {
  form: Form;
  language: string;
  /** Questions and choices stay in the visitor's language. */
  isVerbatim?: boolean;
}

/** What someone answered to one question. */
export interface Reply {
  field: FieldDefinition;
  help?: string;
  value: FieldValue;
  /** One for each value inside it. */
  lines: string[];
  files: FileInfo[];
}

export interface ReadAnswer extends AnswerRow {
  replies: Reply[];
}

interface Names extends Regional {
  files: Map<string, FileInfo>;
  titles: Map<string, { title: string }>;
}

type Asked = Pick<Reply, 'field' | 'help'>;

const toAsked = (question: Question): Asked => ({ field: fieldOf(question), help: question.help });

async function findRecorded(db: Db, rows: AnswerRow[]): Promise<Map<string | null, Question[]>> {
  const ids = [...new Set(rows.flatMap(({ questionsId }) => questionsId ?? []))];
  const records = await db.askedQuestions.findMany({ where: { id: { in: ids } } });
  return new Map(records.map(({ id, questions }) => [id, questions as Question[]]));
}

/** Returns a function that gives an answer's questions. No value is left without one. */
async function questionReader(reading: Reading, rows: AnswerRow[]): Promise<(row: AnswerRow) => Asked[]> {
  const { db, form, language, isVerbatim } = reading;
  const recorded = await findRecorded(db, rows);
  const current = currentQuestions(form, language);
  const known = new Map<string, Asked[]>();

  function questionsOf({ questionsId, locale }: AnswerRow): Question[] {
    const questions = recorded.get(questionsId);
    if (!questions || isVerbatim) return questions ?? current;
    const inLocale = currentQuestions(form, locale);
    return questions.map((question) => {
      const index = current.findIndex(({ id }) => id === question.id);
      return translate(question, inLocale[index], current[index]);
    });
  }

  return (row) => {
    const key = `${row.questionsId}:${row.locale}`;
    const asked = known.get(key) ?? questionsOf(row).map(toAsked);
    known.set(key, asked);
    const isUnasked = (id: string): boolean => row.fields[id] !== null && !asked.some(({ field }) => field.id === id);
    const unaskedIds = Object.keys(row.fields).filter(isUnasked);
    if (unaskedIds.length === 0) return asked;
    const unasked = oneOfEach([...current, ...unaskedIds.map(unknownQuestion)]);
    return [...asked, ...unasked.filter(({ id }) => unaskedIds.includes(id)).map(toAsked)];
  };
}

const fileIdsIn = ({ field, value }: Leaf): string[] => (holdsFiles(field) ? fileIdsOf(value) : []);

async function findNames({ db, actor, form, language }: Reading, leaves: Leaf[]): Promise<Names> {
  const structure = await loadStructure(db);
  const lookup = { db, structure, catalog: await loadCatalog(), view: viewFor({ actor, structure }) };
  const itemIds = leaves.flatMap(({ field, value }) => (field.type.namesItem ? asText(value) : []));
  const files = await findExactFiles(db, leaves.flatMap(fileIdsIn));
  return {
    locale: language,
    timeZone: form.timeZone,
    localize: (key) => form.localize(key, language),
    files: new Map([...files].map(([id, file]) => [id, infoOf(file, language)])),
    titles: await titlesOfItems(lookup, itemIds, [language, form.defaultLocale]),
  };
}

function textOfLeaf(leaf: Leaf, names: Names): string {
  const { field, value } = leaf;
  const option = field.options.find((candidate) => candidate.value === asText(value));
  if (option) return option.text;
  const fileNames = fileIdsIn(leaf).map((id) => names.files.get(id)?.name ?? names.localize('STR_FILE_MISSING'));
  if (fileNames.length > 0) return fileNames.join(', ');
  if (field.type.namesItem) return names.titles.get(asText(value))?.title ?? names.localize('STR_CHOICE_GONE');
  return isMarkup(field) ? textOfValue(field, value) : field.type.format(value, field, names);
}

/** A value inside a group needs its own label. An entry of a plain list does not. */
function lineOf(leaf: Leaf, question: FieldDefinition, names: Names): string {
  const text = textOfLeaf(leaf, names);
  const isEntry = question.type.appearance === 'list' && leaf.field === question.members[0];
  return leaf.field === question || isEntry ? text : `${leaf.field.name}: ${text}`;
}

export async function readAnswers(reading: Reading, rows: AnswerRow[]): Promise<ReadAnswer[]> {
  const askedOf = await questionReader(reading, rows);
  const answers = rows.map((row) => ({
    row,
    parts: askedOf(row).map((asked) => ({ asked, leaves: leavesOf([asked.field], row.fields) })),
  }));
  const allLeaves = answers.flatMap(({ parts }) => parts.flatMap(({ leaves }) => leaves));
  const names = await findNames(reading, allLeaves);
  return answers.map(({ row, parts }) => ({
    ...row,
    replies: parts.map(({ asked: { field, help }, leaves }) => ({
      field,
      help,
      value: fieldValue(row.fields, field.id),
      lines: leaves.map((leaf) => lineOf(leaf, field, names)).filter(Boolean),
      files: leaves.flatMap(fileIdsIn).flatMap((id) => names.files.get(id) ?? []),
    })),
  }));
}
