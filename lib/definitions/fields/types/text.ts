import { cellText } from '../cells/cell-text';
import type { FieldType } from '../field';
import { mergeSegments, splitLines, splitWords } from '../merge';
import { stringType } from './string';

/** Plain text of several lines. */
export const textType: FieldType = {
  ...stringType,
  example: () => 'The doors open at nine.\nAll are welcome.',
  cellReader: () => cellText,
  merge: (sides, grain) => mergeSegments(sides, grain === 'word' ? splitWords : splitLines, grain),
  appearance: 'paragraphs',
  control: 'lum_inputTextArea',
};
