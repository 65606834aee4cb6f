import type { Condition } from '@/lib/definitions/rules';
import { CompositeInput } from '../controls/composite-input';
import type { DouiContext } from '../controls/control';
import type { Question } from './parts';

const KEYS: Record<Condition['operator'], string> = {
  equal: 'STR_IF_EQUAL',
  notEqual: 'STR_IF_NOT_EQUAL',
  isFilled: 'STR_IF_FILLED',
  isEmpty: 'STR_IF_EMPTY',
  lessThan: 'STR_IF_LESS',
  greaterThan: 'STR_IF_GREATER',
};

/** By what a field's values compare as. */
const OWN_KEYS: Partial<Record<string, Partial<typeof KEYS>>> = {
  boolean: {
    equal: 'STR_IF_TICKED',
    isFilled: 'STR_IF_TICKED',
    notEqual: 'STR_IF_NOT_TICKED',
    isEmpty: 'STR_IF_NOT_TICKED',
  },
  number: { lessThan: 'STR_IF_BELOW', greaterThan: 'STR_IF_ABOVE' },
};

/** Such as: Only if your answer to “Diet” is “Other”. */
export async function describeConditions(
  context: DouiContext,
  conditions: Condition[],
  questions: Question[],
): Promise<string | undefined> {
  const clauses = [];
  for (const { fieldId, operator, value = '' } of conditions) {
    const input = questions.find((question) => question.fieldId === fieldId)?.input;
    if (!input) continue;
    const ownKey = OWN_KEYS[input.field?.type.comparesAs ?? '']?.[operator];
    const words = [input.label, input instanceof CompositeInput ? value : await input.readable(value)];
    const clause = context.localize(ownKey ?? KEYS[operator]);
    clauses.push(clause.replace(/\{([01])\}/g, (_place, index: string) => words[Number(index)] ?? ''));
  }
  if (clauses.length === 0) return undefined;
  const joined = new Intl.ListFormat(context.language.replace('_', '-')).format(clauses);
  return context.localize('STR_ONLY_IF').replace('{0}', () => joined);
}
