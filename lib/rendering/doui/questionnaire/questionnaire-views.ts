// The render data of a questionnaire's controls.
import type { FormPart } from '@/lib/definitions/rules';
import type { FileLimits } from '@/lib/model/media';
import type { FieldView } from '../field-view';

export interface QuestionnaireView {
  kind: 'questionnaire';
  parts: FormPart[];
  /** By field id, in the form's order. */
  questions: Record<string, { label: string; htmlId: string }>;
  step: number;
  stepTitles: string[];
  /** The parts that the answers so far hide. */
  hiddenIds: string[];
  /** Those of them that no answer on this step or a later one can bring back. */
  settledIds: string[];
  /** Without JavaScript: whether its button sends the form. */
  isLastStep: boolean;
  /** The hash of the questions. */
  asked: string;
  /** In `progress`, `{0}` stands for the step and `{1}` for how many there are. */
  texts: Record<'next' | 'back' | 'send' | 'progress' | 'problems', string> & { required?: string };
}

interface StepView {
  kind: 'step';
  step: number;
}

export interface PartView {
  kind: 'section' | 'question';
  id: string;
  htmlId: string;
  /** Of a question. */
  fieldId?: string;
  title?: string;
  text?: string;
  /** When it applies, for a browser without JavaScript, which cannot hide it as others on its step are answered. */
  note?: string;
}

export interface AttachmentView extends FieldView, FileLimits {
  kind: 'attachment';
  maxFiles: number;
  /** Those that an earlier post brought. */
  kept: { id: string; text: string }[];
  /** In `tooLarge` and `wrongType`, `{0}` stands for the file's name. */
  texts: Record<'tooLarge' | 'wrongType' | 'tooMany', string>;
}

export type QuestionnaireControlView = QuestionnaireView | StepView | PartView | AttachmentView;
