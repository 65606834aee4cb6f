import { joinDayAndTime } from '@/lib/definitions/rules/checks';

function inputsOf(form: HTMLFormElement): HTMLInputElement[] {
  return [...form.elements].filter((element) => element instanceof HTMLInputElement);
}

const pairOf = (input: HTMLInputElement): HTMLElement | null => input.closest('.lum-day-and-time');

/** Returns a function that gives a field's text as the server will read it. */
export function valueReader(form: HTMLFormElement): (name: string) => string {
  const data = new FormData(form);
  const pairedNames = inputsOf(form)
    .filter(pairOf)
    .map(({ name }) => name);
  return (name) => {
    const texts = data.getAll(name).flatMap((value) => (typeof value === 'string' ? value : value.name || []));
    return pairedNames.includes(name) ? joinDayAndTime(texts) : texts.join(',').trim();
  };
}

/** By the names of their fields: the dates and times that are half typed, which a browser would submit as empty. */
export function incompleteDates(form: HTMLFormElement): Map<string, HTMLInputElement> {
  const incomplete = new Map<string, HTMLInputElement>();
  for (const input of inputsOf(form)) {
    if (!input.willValidate || !['date', 'time'].includes(input.type)) continue;
    const pair = pairOf(input);
    const time = pair?.querySelector<HTMLInputElement>('[type=time]');
    const isMissingDay = input.value === '' && !!time?.value;
    if (input.validity.badInput || isMissingDay) incomplete.set(pair?.dataset.name ?? input.name, input);
  }
  return incomplete;
}
