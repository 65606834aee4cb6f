import { cellText } from '../cells/cell-text';
import type { FieldType } from '../field';
import { stringType } from './string';

/** Plain text of several lines. */
export const textType: FieldType = {
  ...stringType,
  example: () => 'The doors open at nine.\nAll are welcome.',
  cellReader: () => cellText,
  appearance: 'paragraphs',
  control: 'lum_inputTextArea',
};
