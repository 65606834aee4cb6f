// The choices of a conflict travel in the form, so they work without JavaScript, and outlast a closed tab.
import { z } from 'zod';
import { exceededValueLimit } from '@/lib/base/platform';
import {
  type FieldDefinition,
  type FieldPiece,
  mergedText,
  type MergePiece,
  mergeTexts,
} from '@/lib/definitions/fields';

/** What an input holds, and what it would if the other person won every open choice. Equal when there is none. */
export interface Alternatives {
  mine: string;
  theirs: string;
}

/** Of all that is merged word by word in one field, which is slow. */
const MAX_RETYPED_LENGTH = 60_000;

/** A field's text as the form showed it: stretches that were settled, and those to choose. */
const shownSchema = z.array(z.union([z.string(), z.object({ mine: z.string(), theirs: z.string() })]));

type Shown = z.infer<typeof shownSchema>;

export const shownName = (inputName: string): string => `lumConflict.${inputName}`;
export const choiceName = (inputName: string, index: number): string => `lumKeep.${inputName}.${index}`;

export function parseShown(json?: string): Shown | undefined {
  if (json && exceededValueLimit(json)) return undefined;
  try {
    return shownSchema.parse(JSON.parse(json ?? ''));
  } catch {
    return undefined;
  }
}

/** One choice for each paragraph that differs. */
export function toShown(field: FieldDefinition, { mine, theirs }: Alternatives): (string | FieldPiece)[] {
  const pieces = mergeTexts({ base: mine, mine, theirs }, field);
  return pieces.map((piece) => (piece.kind === 'mine' || piece.mine === piece.theirs ? piece.mine : piece));
}

export function writeShown(shown: Shown): string {
  return JSON.stringify(
    shown.map((part) => (typeof part === 'string' ? part : { mine: part.mine, theirs: part.theirs })),
  );
}

export function shownText(shown: Shown, takesTheirs: (index: number) => boolean): string {
  const texts = shown.map((part, index) => {
    if (typeof part === 'string') return part;
    return takesTheirs(index) ? part.theirs : part.mine;
  });
  return texts.join('').trim();
}

function mergeByWord(field: FieldDefinition, piece: MergePiece): MergePiece[] {
  if (piece.kind !== 'contested') return [piece];
  const words = mergeTexts(piece, field, 'word');
  return words.some(({ kind }) => kind === 'contested') ? [piece] : words;
}

/** Lays what was typed since the conflict was shown over the chosen text. Words that both changed are to choose again. */
export function applyChoices(field: FieldDefinition, shown: string, typed: string, chosen: string): Alternatives {
  const paragraphs = mergeTexts({ base: shown, mine: typed, theirs: chosen }, field);
  const retyped = paragraphs.filter(({ kind }) => kind === 'contested');
  const length = retyped.reduce((sum, { base, mine, theirs }) => sum + base.length + mine.length + theirs.length, 0);
  const pieces = length > MAX_RETYPED_LENGTH ? paragraphs : paragraphs.flatMap((piece) => mergeByWord(field, piece));
  return { mine: mergedText(pieces, 'mine'), theirs: mergedText(pieces, 'theirs') };
}
