import { createContext, type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useFormChecks, useFormErrors } from '@/components/doui/form';
import { useIsHydrated } from '@/components/ui/use-is-hydrated';
import { ASKED_PARAMETER, MOVE_PARAMETER, STEP_PARAMETER } from '@/lib/base/routing';
import { fieldIdOfInput, hiddenPartIds, shownSteps } from '@/lib/definitions/rules/form-parts';
import type { QuestionnaireView } from '@/lib/rendering/doui';
import { ErrorSummary } from './error-summary';
import { answerReader, refusedFiles } from './read-answers';
import { useStepHistory } from './use-step-history';

/** In any theme. A question that only a script could bring back is hidden only where one will run. */
const STYLES = '.lum-questionnaire [hidden]{display:none}@media (scripting:enabled){[data-undecided]{display:none}}';

export const Shown = createContext({ step: 0, hiddenIds: [] as string[], undecidedIds: [] as string[] });

/** The parts that the answers hide, as they are typed. */
function useHiddenIds(view: QuestionnaireView, root: { current: HTMLElement | null }): string[] {
  const [hiddenIds, setHiddenIds] = useState(view.hiddenIds);
  useEffect(() => {
    const element = root.current;
    if (!element) return undefined;
    const update = (): void => setHiddenIds(hiddenPartIds(view.parts, answerReader(element)));
    const listening = new AbortController();
    // A click may remove a list's entry. After Back, a browser fills the inputs in without an event of theirs.
    for (const type of ['input', 'change', 'click', 'pageshow']) {
      window.addEventListener(type, update, { signal: listening.signal });
    }
    update();
    return () => listening.abort();
  }, [view.parts, root]);
  return hiddenIds;
}

/** Without JavaScript its buttons post the form, and the server turns the step. With it, they do that here. */
export function Questionnaire({ view, children }: { view: QuestionnaireView; children: ReactNode }): ReactNode {
  const { parts, questions, stepTitles, settledIds, texts } = view;
  const root = useRef<HTMLDivElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  const isHydrated = useIsHydrated();
  const checks = useFormChecks();
  const errors = useFormErrors();
  const [step, setStep] = useState(view.step);
  const answeredIds = useHiddenIds(view, root);
  const hiddenIds = isHydrated ? answeredIds : settledIds;
  const undecidedIds = isHydrated ? [] : view.hiddenIds.filter((id) => !settledIds.includes(id));
  const steps = shownSteps(parts, hiddenIds);
  const next = steps.find((each) => each > step);
  const previous = steps.findLast((each) => each < step);
  const isLast = isHydrated ? next === undefined : view.isLastStep;
  const hasSteps = stepTitles.length > 1;

  /** Undefined for an input of a hidden question. */
  function stepOf(name: string): number | undefined {
    const fieldId = fieldIdOfInput(name);
    const part = parts.findLast(({ fieldIds }) => fieldIds.includes(fieldId));
    return part && hiddenIds.includes(part.id) ? undefined : (part?.step ?? step);
  }

  function show(target: number): void {
    if (target === step || !steps.includes(target)) return;
    flushSync(() => setStep(target));
    heading.current?.focus();
  }

  const recordTurn = useStepHistory(show);

  function turnTo(target: number): void {
    recordTurn(step, target);
    show(target);
  }

  function goOn(event: MouseEvent<HTMLButtonElement>): void {
    const { form } = event.currentTarget;
    if (!form || !checks) return;
    // A second click would land on the next step's button.
    if (event.detail > 1 && hasSteps) {
      event.preventDefault();
      return;
    }
    const counts = (name: string): boolean => (isLast ? stepOf(name) !== undefined : stepOf(name) === step);
    const refused = refusedFiles(form);
    const found = [...checks.findErrors(form), ...refused].filter(([name]) => counts(name));
    // Only the server may know what is wrong on a later step.
    const others = [...Object.entries(errors), ...refused].filter(([name]) => !counts(name));
    checks.showErrors(Object.fromEntries([...others, ...found]));
    if (found.length === 0 && isLast) return;
    event.preventDefault();
    if (found.length > 0) setStep(Math.min(...found.map(([name]) => stepOf(name) ?? step)));
    else turnTo(next ?? step);
  }

  function goBack(event: MouseEvent): void {
    event.preventDefault();
    turnTo(previous ?? step);
  }

  const problems = Object.entries(questions).flatMap(([fieldId, question]) =>
    Object.entries(errors)
      .filter(([name]) => fieldIdOfInput(name) === fieldId && stepOf(name) === step)
      .map(([name, text]) => ({ ...question, name, text })),
  );
  const progress = texts.progress.replace('{0}', String(steps.indexOf(step) + 1)).replace('{1}', String(steps.length));
  return (
    <div ref={root} className="lum-questionnaire">
      <style>{STYLES}</style>
      <input type="hidden" name={ASKED_PARAMETER} value={view.asked} />
      {hasSteps && <input type="hidden" name={STEP_PARAMETER} value={step} />}
      <ErrorSummary title={texts.problems} problems={problems} />
      {(hasSteps || stepTitles[0]) && (
        <div className="lum-step-heading">
          <h2 ref={heading} tabIndex={-1}>
            {hasSteps && <span className="lum-step-count">{progress} </span>}
            {stepTitles[step]}
          </h2>
          {hasSteps && <progress aria-hidden max={steps.length} value={steps.indexOf(step) + 1} />}
        </div>
      )}
      {texts.required && <p className="lum-hint">{texts.required}</p>}
      <Shown value={{ step, hiddenIds, undecidedIds }}>{children}</Shown>
      <div className="lum-buttons">
        {/* It comes first, because Enter presses a form's first button. A browser's own checks cannot show another step. */}
        <button
          className="lum-button lum-primary"
          name={isLast ? undefined : MOVE_PARAMETER}
          value={isLast ? undefined : 'next'}
          formNoValidate={isHydrated || hasSteps}
          onClick={goOn}
        >
          {isLast ? texts.send : texts.next}
        </button>
        {previous !== undefined && (
          <button className="lum-button" name={MOVE_PARAMETER} value="back" formNoValidate onClick={goBack}>
            {texts.back}
          </button>
        )}
      </div>
    </div>
  );
}
