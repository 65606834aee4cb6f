// A disabled field sends no value, which autosaving would take for a change, and an inert one cannot be read aloud.
const EDITS = ['beforeinput', 'paste', 'cut', 'drop', 'dragstart'];
const CONTROLS = 'button, select, input, label';
const READING_KEYS = /^(Tab|Escape|Page(Up|Down)|F\d+)$/;
const CARET_KEYS = /^(Arrow\w+|Home|End)$/;
/** The caret's keys change the value of these. */
const STEPPED = 'select, input:not([type=text])';

function isEditingKey({ key, ctrlKey, metaKey }: KeyboardEvent, target: Element): boolean {
  if (READING_KEYS.test(key) || target.matches('summary, a')) return false;
  if (CARET_KEYS.test(key)) return target.matches(STEPPED);
  const isShortcut = ctrlKey || metaKey;
  return !isShortcut || !/^[acflprtw]$/i.test(key);
}

function isEdit(event: Event, target: Element): boolean {
  if (event.type === 'keydown') return isEditingKey(event as KeyboardEvent, target);
  if (event.type === 'mousedown') return target.closest('select') !== null;
  return event.type !== 'click' || target.closest(CONTROLS) !== null;
}

function refuse(event: Event): void {
  // Not by `instanceof`, because a frame has classes of its own.
  const node = event.target as Node;
  const target = node.nodeType === Node.ELEMENT_NODE ? (node as Element) : node.parentElement;
  if (!target || target.closest('.lum-keeper') || !isEdit(event, target)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Lets a form be read and copied from, and not changed. Its notices still work. Returns a function that ends that. */
export function refuseEdits(form: HTMLFormElement): () => void {
  const controller = new AbortController();
  const options = { capture: true, signal: controller.signal };
  function guard(area: EventTarget | null): void {
    for (const type of [...EDITS, 'keydown', 'mousedown', 'click']) area?.addEventListener(type, refuse, options);
  }
  // The block editor's page is typed in too.
  function guardFrames(): void {
    for (const frame of form.querySelectorAll('iframe')) guard(frame.contentDocument);
  }
  guard(form);
  guardFrames();
  form.addEventListener('load', guardFrames, options);
  return () => controller.abort();
}
