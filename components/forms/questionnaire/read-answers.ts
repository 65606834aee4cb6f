import { joinDayAndTime } from '@/lib/definitions/rules/checks';
import type { AnswerReader } from '@/lib/definitions/rules/conditions';

type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

function textOf(field: Field): string {
  if (!(field instanceof HTMLInputElement)) return field.value.trim();
  if (field.type === 'checkbox' || field.type === 'radio') return field.checked ? field.value : '';
  // As the server reads it, so that 02 is 2.
  return field.type === 'number' && field.value ? String(field.valueAsNumber) : field.value.trim();
}

const questionIn = (root: HTMLElement, fieldId: string): HTMLElement | null =>
  root.querySelector(`[data-question="${CSS.escape(fieldId)}"]`);

/** From the inputs themselves, since a form's data leaves out those of questions that were hidden until now. */
export function answerReader(root: HTMLElement): AnswerReader {
  return (fieldId) => {
    const question = questionIn(root, fieldId);
    const fields = question?.querySelectorAll<Field>('input:not([type=hidden]), select, textarea') ?? [];
    const texts = [...fields].filter((field) => !field.closest('.lum-entry > [hidden]')).map(textOf);
    const isDayAndTime = question?.querySelector('.lum-day-and-time');
    return (isDayAndTime ? [joinDayAndTime(texts)] : texts).filter(Boolean);
  };
}

/** The names of the inputs whose last choice was turned down, with the reasons. Each holds the form up once. */
export function refusedFiles(form: HTMLFormElement): [string, string][] {
  const inputs = form.querySelectorAll<HTMLInputElement>('input[data-refused]');
  return [...inputs].map(({ name, dataset }) => [name, dataset.refused ?? '']);
}
