const KEY = 'portico.canvas-scroll';

/** Saving loads the screen again, which then opens where the person was. */
export function keepScroll(page: Document, signal: AbortSignal): void {
  const view = page.defaultView;
  try {
    view?.scrollTo(0, Number(sessionStorage.getItem(KEY)));
    sessionStorage.removeItem(KEY);
  } catch {
    // A browser may refuse its storage.
    return;
  }
  let isSent = false;
  function noteSubmit({ defaultPrevented }: SubmitEvent): void {
    isSent = !defaultPrevented;
  }
  function store(): void {
    if (isSent) sessionStorage.setItem(KEY, String(view?.scrollY));
  }
  addEventListener('submit', noteSubmit, { signal });
  addEventListener('beforeunload', store, { signal });
}
