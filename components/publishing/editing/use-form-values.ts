import { type RefObject, useEffect, useState } from 'react';
import { joinDayAndTime } from '@/lib/definitions/rules';

const POLL_EVERY_MS = 200;

/** @param names of the inputs that are wanted; by default, all */
export function serializeForm(form: HTMLFormElement, names?: string[]): string {
  const texts = [...new FormData(form)].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  const values = new URLSearchParams(texts.filter(([name]) => names?.includes(name) ?? true));
  // A script may replace a date's two inputs with one, which must not count as typing.
  for (const { name } of form.querySelectorAll<HTMLInputElement>('.lum-day-and-time [type=date][name]:enabled')) {
    values.set(name, joinDayAndTime(values.getAll(name)));
  }
  return values.toString();
}

/** Whether a text differs from the one that the server sent. Inputs change line breaks by themselves. */
export function hasEditedText(form: HTMLFormElement): boolean {
  const withoutLineBreaks = (text: string): string => text.replace(/[\r\n]/g, '');
  return [...form.querySelectorAll<HTMLInputElement>('textarea[name], [type=text][name]')].some(
    ({ value, defaultValue }) => withoutLineBreaks(value) !== withoutLineBreaks(defaultValue),
  );
}

/**
 * What the form around an element would submit under these names, as a query. It is polled, because hidden inputs send
 * no events, and so leaves out the others, which may be a whole page.
 */
export function useFormValues(elementRef: RefObject<HTMLElement | null>, names: string[]): string | undefined {
  const wanted = names.join();
  const [values, setValues] = useState<string>();
  useEffect(() => {
    const form = elementRef.current?.closest('form');
    const timer = form && setInterval(() => setValues(serializeForm(form, wanted.split(','))), POLL_EVERY_MS);
    return () => clearInterval(timer ?? undefined);
  }, [elementRef, wanted]);
  return values;
}
