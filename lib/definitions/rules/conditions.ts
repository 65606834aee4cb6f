// When a question is asked. The browser and the server run this same file, so it must run without Node.

export const CONDITION_OPERATORS = ['equal', 'notEqual', 'isFilled', 'isEmpty', 'lessThan', 'greaterThan'] as const;

/** On the answer to one question. */
export interface Condition {
  fieldId: string;
  operator: (typeof CONDITION_OPERATORS)[number];
  value?: string;
}

export const takesValue = (operator: Condition['operator']): boolean =>
  operator !== 'isFilled' && operator !== 'isEmpty';

/** A question's texts: none while it is unanswered or its box is not ticked, and several for several choices. */
export type AnswerReader = (fieldId: string) => string[];

/** A stored value as conditions read it. */
export function answerTexts(value: unknown): string[] {
  if (typeof value === 'object' && value !== null) return Object.values(value).flatMap(answerTexts);
  const isAnswered = value === true || typeof value === 'number' || (typeof value === 'string' && value !== '');
  return isAnswered ? [String(value)] : [];
}

/** Below zero if the answer comes first. Dates and times are ISO texts, and a day equals each of its moments. */
function difference(answer: string, limit: string): number {
  if (Number.isFinite(Number(limit))) return Number(answer) - Number(limit);
  const start = answer.slice(0, limit.length);
  return Number(start > limit) - Number(start < limit);
}

export function holds({ fieldId, operator, value = '' }: Condition, answerOf: AnswerReader): boolean {
  const texts = answerOf(fieldId);
  switch (operator) {
    case 'equal':
      return texts.includes(value);
    case 'notEqual':
      return !texts.includes(value);
    case 'isFilled':
      return texts.length > 0;
    case 'isEmpty':
      return texts.length === 0;
    case 'lessThan':
      return texts.some((text) => difference(text, value) < 0);
    case 'greaterThan':
      return texts.some((text) => difference(text, value) > 0);
  }
}

/** A question, or a section or a step with the questions in it. */
export interface ConditionalPart {
  conditions: Condition[];
  fieldIds: string[];
}

/**
 * The parts that do not apply. A hidden question's answer counts as empty, so they must be in the form's order, in
 * which a condition names only earlier questions.
 */
export function hiddenParts<Part extends ConditionalPart>(parts: Part[], answerOf: AnswerReader): Part[] {
  const hidden: Part[] = [];
  const hiddenIds = new Set<string>();
  const shownAnswerOf: AnswerReader = (fieldId) => (hiddenIds.has(fieldId) ? [] : answerOf(fieldId));
  for (const part of parts) {
    if (part.conditions.every((condition) => holds(condition, shownAnswerOf))) continue;
    hidden.push(part);
    for (const fieldId of part.fieldIds) hiddenIds.add(fieldId);
  }
  return hidden;
}
