import { type RefObject, useEffect, useState } from 'react';

const POLL_EVERY_MS = 200;

export function serializeForm(form: HTMLFormElement): string {
  const texts = [...new FormData(form)].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  return new URLSearchParams(texts).toString();
}

/** Whether a text differs from the one that the server sent. Inputs change line breaks by themselves. */
export function hasEditedText(form: HTMLFormElement): boolean {
  const withoutLineBreaks = (text: string): string => text.replace(/[\r\n]/g, '');
  return [...form.querySelectorAll<HTMLInputElement>('textarea[name], [type=text][name]')].some(
    ({ value, defaultValue }) => withoutLineBreaks(value) !== withoutLineBreaks(defaultValue),
  );
}

/** What the form around an element would submit, as a query. It is polled, because hidden inputs send no events. */
export function useFormValues(elementRef: RefObject<HTMLElement | null>): string | undefined {
  const [values, setValues] = useState<string>();
  useEffect(() => {
    const form = elementRef.current?.closest('form');
    const timer = form && setInterval(() => setValues(serializeForm(form)), POLL_EVERY_MS);
    return () => clearInterval(timer ?? undefined);
  }, [elementRef]);
  return values;
}
