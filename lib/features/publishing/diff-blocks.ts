// What became of each block between two versions.
import { z } from 'zod';
import { formatMessage, message } from '@/lib/base/language';
import {
  type BlockChange,
  compareBlocks,
  type Diff,
  diffSchema,
  diffTexts,
  diffWhole,
  type FieldDefinition,
  type FieldValue,
  hasParts,
  isMarkup,
  textOfValue,
} from '@/lib/definitions/fields';
import { type BlockLine, linesOfBlock } from './describe-value';
import type { Reader } from './value-names';

const EXCERPT_LENGTH = 80;
/** Many long texts that share nothing would take minutes to compare. Those after this are shown whole. */
const COMPARING_MS = 2000;

export const blockDiffSchema = z.object({
  id: z.string(),
  name: z.string().describe('Of its type, after those of the blocks around it'),
  change: z.enum(['added', 'removed', 'moved', 'changed', 'movedAndChanged']),
  label: z.string().describe('The change in words'),
  diff: diffSchema,
});

export type BlockDiff = z.infer<typeof blockDiffSchema>;

const same = (text: string): Diff[number] => ({ text, change: 'same' });

const wordsOf = ({ field, text }: BlockLine): string => (field && isMarkup(field) ? textOfValue(field, text) : text);

function diffLine(before: BlockLine, after: BlockLine, isLate: boolean): Diff {
  const { name, field } = after;
  const diff =
    field && !isLate ? diffTexts(before.text, after.text, field) : diffWhole(wordsOf(before), wordsOf(after));
  const isList = field && hasParts(field);
  const label = name ? [same(isList ? `${name}:\n` : `${name}: `)] : [];
  const pieces = diff.filter(({ text }) => text);
  return [...label, ...pieces, ...(pieces.at(-1)?.text.endsWith('\n') ? [] : [same('\n')])];
}

/** Tells which block it is, where its words have not changed. */
function excerptOf(lines: BlockLine[]): Diff {
  const texts = lines.filter(({ field }) => field && !hasParts(field)).map(wordsOf);
  const words = texts.find(Boolean) ?? lines.find(({ field, text }) => field && text)?.text;
  if (!words) return [];
  const characters = [...words.replace(/\s+/g, ' ')];
  const ellipsis = characters.length > EXCERPT_LENGTH ? '…' : '';
  return [same(`${characters.slice(0, EXCERPT_LENGTH).join('')}${ellipsis}\n`)];
}

async function diffBlock({ before, after }: BlockChange, reader: Reader, deadline: number): Promise<Diff> {
  const choiceIds = Object.keys({ ...before?.choices, ...after?.choices });
  const oldLines = before ? await linesOfBlock(before, reader, choiceIds) : [];
  const newLines = after ? await linesOfBlock(after, reader, choiceIds) : [];
  const pairs = (after ? newLines : oldLines).map((line, index) => {
    const blank = { ...line, text: '' };
    return [oldLines[index] ?? blank, newLines[index] ?? blank] as const;
  });
  const changed = pairs.filter(([oldLine, newLine]) => oldLine.text !== newLine.text);
  const diffs = changed.flatMap(([oldLine, newLine]) => diffLine(oldLine, newLine, Date.now() > deadline));
  return changed.some(([{ field }]) => field) ? diffs : [...excerptOf(newLines), ...diffs];
}

function kindOf({ before, after, isMoved, isChanged }: BlockChange): BlockDiff['change'] {
  if (!before) return 'added';
  if (!after) return 'removed';
  if (!isMoved) return 'changed';
  return isChanged ? 'movedAndChanged' : 'moved';
}

/** `diff` is all the blocks' in one, each below its name. */
export async function diffBlocks(
  field: FieldDefinition,
  before: FieldValue,
  after: FieldValue,
  reader: Reader,
): Promise<{ diff: Diff; blocks: BlockDiff[] }> {
  const deadline = Date.now() + COMPARING_MS;
  const blocks: BlockDiff[] = [];
  for (const compared of compareBlocks(field, before, after)) {
    const change = kindOf(compared);
    blocks.push({
      id: compared.id,
      name: compared.names.map((name) => reader.localize(name)).join(' › '),
      change,
      label: formatMessage(message('block_change', { change }), reader.locale),
      diff: await diffBlock(compared, reader, deadline),
    });
  }
  return { blocks, diff: blocks.flatMap(({ name, label, diff }) => [same(`${name} (${label})\n`), ...diff]) };
}
