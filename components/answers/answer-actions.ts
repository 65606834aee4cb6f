// What can be done to one answer or to several.
import { call, callAsUndo, reasonOf, Refusal } from '@/components/kit/calls';
import { runAction } from '@/components/kit/toasts';
import { message, type Translate } from '@/lib/base/language';
import { type State, stateName, type Summary, titleOf } from './answer-words';

const idsOf = (answers: Summary[]): string[] => answers.map(({ id }) => id);

/** Makes one call for each value that they have, with the ids of those that have it. */
export async function forEachValue<Value>(
  answers: Summary[],
  valueOf: (answer: Summary) => Value,
  write: (value: Value, answerIds: string[]) => Promise<unknown>,
): Promise<void> {
  for (const value of new Set(answers.map(valueOf))) {
    await write(value, idsOf(answers.filter((answer) => valueOf(answer) === value)));
  }
}

export function mark(t: Translate, id: string, answers: Summary[], state: State): void {
  const undo = (): Promise<void> =>
    forEachValue(
      answers,
      (answer) => answer.state,
      (former, answerIds) => callAsUndo('markAnswers', { id, answerIds, state: former }),
    );
  const text = t(message('answers_marked', { count: answers.length, state: stateName(t, state) }));
  runAction(call('markAnswers', { id, answerIds: idsOf(answers), state }), text, undo);
}

export function assign(t: Translate, id: string, answers: Summary[], assignee: Summary['assignee'] | undefined): void {
  const undo = (): Promise<void> =>
    forEachValue(
      answers,
      (answer) => answer.assignee?.id ?? null,
      (assigneeId, answerIds) => callAsUndo('assignAnswers', { id, answerIds, assigneeId }),
    );
  const count = answers.length;
  const text = assignee
    ? message('answers_given', { count, name: assignee.name })
    : message('answers_unassigned', { count });
  runAction(call('assignAnswers', { id, answerIds: idsOf(answers), assigneeId: assignee?.id ?? null }), t(text), undo);
}

/** Who came first gets a place first. One that is refused stays set aside, and holds up no other. */
async function acceptInTurn(t: Translate, answers: Summary[]): Promise<void> {
  const problems: string[] = [];
  for (const answer of answers.toSorted((a, b) => a.receivedAt.localeCompare(b.receivedAt))) {
    try {
      await call('acceptAnswer', { id: answer.id });
    } catch (error) {
      if (answers.length === 1 || !(error instanceof Refusal) || !error.status) throw error;
      problems.push(`${titleOf(t, answer)}: ${t(reasonOf(error))}`);
    }
  }
  const [first] = problems;
  if (first) throw new Refusal(message('answers_not_accepted', { count: problems.length, first }));
}

export function accept(t: Translate, answers: Summary[]): void {
  runAction(acceptInTurn(t, answers), t(message('answers_accepted', { count: answers.length })));
}
