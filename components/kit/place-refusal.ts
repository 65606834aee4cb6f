import { joined, type Message, message } from '@/lib/base/language';
import { isDeclined, reasonOf, Refusal } from './calls';

export interface PlacedRefusal {
  /** By the name of the input that each stands beside. */
  fields?: Record<string, Message>;
  /** What has no such place. */
  error?: Message;
}

/** What the form calls a control, or the group that it is in. */
function labelOf(control: HTMLInputElement | null): string | undefined {
  const legend = control?.closest('fieldset')?.querySelector('legend')?.textContent;
  return legend ?? control?.ariaLabel ?? control?.labels?.[0]?.textContent;
}

/** Sorts a refusal's problems to the form's inputs, and moves the focus to the first of them. */
export function placeRefusal(form: HTMLFormElement, error: unknown): PlacedRefusal {
  if (isDeclined(error)) return {};
  const problems = error instanceof Refusal ? Object.entries(error.fieldErrors) : [];
  if (problems.length === 0) return { error: reasonOf(error) };

  const fields: Record<string, Message> = {};
  const inputs: HTMLElement[] = [];
  const others: Message[] = [];
  let isLabelled = false;
  for (const [path, problem] of problems) {
    const name = path.replace(/\.\d+$/, '');
    const selector = `[name="${CSS.escape(name)}"]`;
    const input = form.querySelector<HTMLElement>(`${selector}[id]`);
    const label = labelOf(form.querySelector(selector));
    if (label) isLabelled = true;
    if (input) {
      fields[name] = problem;
      inputs.push(input);
    } else others.push(label ? message('field_problem', { field: label, problem }) : problem);
  }
  // A problem alone would not say what it is about.
  if (inputs.length === 0 && !isLabelled) return { error: reasonOf(error) };
  inputs[0]?.focus();
  return {
    fields,
    error: others.length > 0 ? message('invalid_fields', { problems: joined(others, ' ') }) : undefined,
  };
}
