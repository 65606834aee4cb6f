import { useEffect, useState, type RefObject } from 'react';

const LOOK_EVERY_MS = 200;

export function valuesOf(form: HTMLFormElement): string {
  const texts = [...new FormData(form)].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  return new URLSearchParams(texts).toString();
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
