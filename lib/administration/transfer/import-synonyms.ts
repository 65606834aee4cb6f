import { z } from 'zod';
import { joined, type Message, message } from '@/lib/base/language';
import { defineOperation, fileBodySchema, isPorticoError, PorticoError, readWhole } from '@/lib/base/platform';
import {
  addRules,
  announceSynonyms,
  authorizeSynonyms,
  checkedRule,
  MAX_RULES,
  readRule,
  ruleLines,
} from '@/lib/features/search';
import { localeSchema } from '@/lib/model/structure';
import { decodeText, encodingInput } from './decode-text';
import { readRecords, splitDeclaration } from './table/read-csv';
import { isWorkbook, readSheets } from './table/read-workbook';

const MAX_FILE_MIB = 2;
const SHOWN_PROBLEMS = 20;

const QUOTED_CELL = /(^|,) *"[^"]*" *(,|$)/m;

const tooManyRules = (): PorticoError => new PorticoError(413, message('too_many_synonym_rules', { max: MAX_RULES }));

/** Each row becomes a line of Solr's format, with commas between its cells. */
function linesOfRows(rows: unknown[][]): string {
  const lines = rows.map((cells) =>
    cells
      .filter((cell) => cell !== '')
      .join(', ')
      .replaceAll('\n', ' '),
  );
  return lines.join('\n');
}

/** None for Solr's own format, which has only commas, and no quotes. */
function delimiterOf(text: string): string | undefined {
  const lines = ruleLines(text);
  if (lines.every(([, line]) => line.includes('\t'))) return '\t';
  if (lines.every(([, line]) => /(?<!\\);/.test(line))) return ';';
  return QUOTED_CELL.test(text) ? ',' : undefined;
}

function readText(whole: string): string {
  const { text, delimiter = delimiterOf(text) } = splitDeclaration(whole);
  if (!delimiter) return text;
  if (text.trimEnd().split('\n').length > MAX_RULES) throw tooManyRules();
  return linesOfRows(readRecords(text.trimEnd(), delimiter));
}

async function readLines(bytes: Buffer, encoding?: string): Promise<string> {
  if (!isWorkbook(bytes)) return readText(decodeText(bytes, encoding).text);
  const [sheet] = await readSheets(bytes);
  const text = linesOfRows(sheet?.rows ?? []);
  if (text.length > MAX_FILE_MIB * 2 ** 20) throw new PorticoError(413, message('upload_too_large'));
  return text;
}

export const importSynonyms = defineOperation({
  name: 'synonyms:import',
  summary: 'Add the synonyms of a file in Solr’s format, or of a spreadsheet: all of them, or none',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'POST', path: '/search/synonym-files/{locale}', takesFile: true },
  input: z.object({ locale: localeSchema, encoding: encodingInput, body: fileBodySchema }),
  output: z.object({ added: z.int(), unchanged: z.int() }),
  async prepare(context, { locale, encoding, body }) {
    await authorizeSynonyms(context, locale);
    const rules: ReturnType<typeof readRule>[] = [];
    const problems: Message[] = [];
    const bytes = await readWhole(body, MAX_FILE_MIB);
    const lines = ruleLines(await readLines(bytes, encoding));
    if (lines.length > MAX_RULES) throw tooManyRules();
    for (const [number, line] of lines) {
      try {
        rules.push(checkedRule(readRule(line), locale));
      } catch (error) {
        if (!isPorticoError(error)) throw error;
        const [problem = error.reason] = Object.values(error.fieldErrors ?? {});
        problems.push(message('in_line', { line: number, problem }));
        if (problems.length === SHOWN_PROBLEMS) break;
      }
    }
    if (problems.length > 0) {
      throw new PorticoError(400, message('nothing_imported', { problems: joined(problems, '\n') }));
    }
    if (rules.length === 0) throw new PorticoError(400, message('no_synonyms'));
    return rules;
  },
  async handler(context, { locale }, rules) {
    const { added } = await addRules(context, locale, rules);
    await announceSynonyms(context, { entityId: locale, action: 'imported', name: locale, details: { added } });
    return { added, unchanged: rules.length - added };
  },
});
