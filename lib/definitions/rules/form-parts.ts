// Which steps, sections and questions of a form apply. The browser and the server run this same file.
import { type AnswerReader, type ConditionalPart, hiddenParts } from './conditions';

/** A section or a question. */
export interface FormPart extends ConditionalPart {
  id: string;
  /** From 0. */
  step: number;
}

/** Those whose conditions fail, the questions in them, and sections that have no question left. */
export function hiddenPartIds(parts: FormPart[], answerOf: AnswerReader): string[] {
  const failing = hiddenParts(parts, answerOf);
  const hiddenFieldIds = new Set(failing.flatMap(({ fieldIds }) => fieldIds));
  const isEmptied = ({ fieldIds }: FormPart): boolean =>
    fieldIds.length > 0 && fieldIds.every((id) => hiddenFieldIds.has(id));
  return parts.filter((part) => failing.includes(part) || isEmptied(part)).map(({ id }) => id);
}

/** The steps that have something to show, in their order. */
export function shownSteps(parts: FormPart[], hiddenIds: string[]): number[] {
  return [...new Set(parts.filter(({ id }) => !hiddenIds.includes(id)).map(({ step }) => step))];
}

/** The question that an input belongs to. Those inside a list or a group are named by their paths. */
export const fieldIdOfInput = (name: string): string => name.replace(/\..*/s, '');
