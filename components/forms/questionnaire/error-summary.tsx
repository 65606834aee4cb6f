import { type MouseEvent, type ReactNode, useEffect, useId, useRef } from 'react';
import { useFormErrors } from '@/components/doui/form';

interface Problem {
  /** Of its input. */
  name: string;
  /** Of its question. */
  htmlId: string;
  label: string;
  text: string;
}

const INPUT = ':is(input:not([type=hidden]), select, textarea, button)';

function goTo(event: MouseEvent, { name, htmlId }: Problem): void {
  const question = document.getElementById(htmlId);
  if (!question) return;
  event.preventDefault();
  const named = question.querySelector<HTMLElement>(`${INPUT}[name="${CSS.escape(name)}"]`);
  (named ?? question.querySelector<HTMLElement>(INPUT))?.focus({ preventScroll: true });
  question.scrollIntoView({ block: 'center' });
}

/** It takes the focus with each refusal, so a screen reader reads it out. */
export function ErrorSummary({ title, problems }: { title: string; problems: Problem[] }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const titleId = useId();
  const errors = useFormErrors();
  useEffect(() => box.current?.focus(), [errors]);
  if (problems.length === 0) return null;
  return (
    <div ref={box} role="alert" tabIndex={-1} aria-labelledby={titleId} className="lum-error-summary">
      <h2 id={titleId}>{title}</h2>
      <ul>
        {problems.map((problem) => (
          <li key={problem.name}>
            <a href={`#${problem.htmlId}`} onClick={(event) => goTo(event, problem)}>
              {problem.label}
            </a>{' '}
            {problem.text}
          </li>
        ))}
      </ul>
    </div>
  );
}
