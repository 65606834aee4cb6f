// Typing on the page fills in the item's own form, which autosaves, checks and saves it as always.
import { CONTENT_MARK, FIELD_MARK } from '@/lib/base/routing';
import { reportDropped, SET_EVENT } from '../editing/panel-messages';

/** The room in pixels that keeps what is being typed above the bar of buttons. */
export const BAR_CLEARANCE = 240;

export interface Clicked {
  element: HTMLElement;
  x: number;
  y: number;
}

export interface InPlaceProps {
  clicked: Clicked;
  /** Absent while it is loading. */
  form?: HTMLFormElement | null;
  /** The field cannot be typed on the page. */
  onNeedsForm: () => void;
}

export interface FormField {
  value: string;
  label: string;
  isLine: boolean;
  setValue: (value: string) => void;
  noteDropped: (names: string[]) => void;
}

export function findFormField({ element }: Clicked, form: HTMLFormElement): FormField | undefined {
  const name = CSS.escape(element.getAttribute(FIELD_MARK) ?? '');
  const input = form.querySelector<HTMLInputElement | HTMLTextAreaElement>(
    `:is(input[type=text], textarea)[name="${name}"]:enabled`,
  );
  if (!input) return undefined;
  return {
    value: input.value,
    label: input.closest('.lum-field')?.querySelector('legend, label')?.textContent ?? '',
    isLine: input.localName === 'input',
    setValue: (value) => {
      input.value = value;
      input.dispatchEvent(new Event(SET_EVENT));
    },
    noteDropped: (names) => reportDropped(input, names),
  };
}

/** React owns the page's element, so a copy of it takes its place while someone types. Returns what undoes that. */
export function replaceWithCopy(element: HTMLElement): [HTMLElement, () => void] {
  const copy = element.cloneNode() as HTMLElement;
  for (const name of [FIELD_MARK, CONTENT_MARK, 'id']) copy.removeAttribute(name);
  copy.classList.add('lum-ce-typing');
  element.after(copy);
  element.style.display = 'none';
  return [
    copy,
    () => {
      copy.remove();
      element.style.removeProperty('display');
    },
  ];
}
