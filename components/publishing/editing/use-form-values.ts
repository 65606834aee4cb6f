import { useEffect, useState, type RefObject } from 'react';

const LOOK_EVERY_MS = 200;

export function valuesOf(form: HTMLFormElement): string {
  const texts = [...new FormData(form)].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  return new URLSearchParams(texts).toString();
}

/** Whether a text differs from the one that the server sent. Inputs change line breaks by themselves. */
export function hasTyping(form: HTMLFormElement): boolean {
  const bare = (text: string): string => text.replace(/[\r\n]/g, '');
  return [...form.querySelectorAll<HTMLInputElement>('textarea[name], [type=text][name]')].some(
    ({ value, defaultValue }) => bare(value) !== bare(defaultValue),
  );
}

/** What the form around an element would submit, as a query. It is polled, because hidden inputs send no events. */
export function useFormValues(inside: RefObject<HTMLElement | null>): string | undefined {
  const [values, setValues] = useState<string>();
  useEffect(() => {
    const form = inside.current?.closest('form');
    const timer = form && setInterval(() => setValues(valuesOf(form)), LOOK_EVERY_MS);
    return () => clearInterval(timer ?? undefined);
  }, [inside]);
  return values;
}
