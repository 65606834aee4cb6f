import { MIN_TICKET_AGE_MS, PROOF_PARAMETER, TICKET_LIFETIME_MS, TICKET_PARAMETER } from '@/lib/base/routing';
import { proveWork } from './prove-work';

const WAIT_MS = MIN_TICKET_AGE_MS * 1.5;
const FETCH_TIMEOUT_MS = 8000;

/**
 * Gets a ticket and its proof of work as soon as someone enters the form, whether or not there is pressure, since that
 * may begin at any time. Whoever is quicker waits a moment at Send. Returns the way to stop.
 */
export function guardForm(form: HTMLFormElement, ticketUrl: string, onHold: (isHeld: boolean) => void): () => void {
  let preparing: Promise<void> | undefined;
  let readyUntil = 0;
  let isHeld = false;
  let isReleasing = false;
  let isSent = false;

  function fill(name: string, value: string): void {
    const input = form.elements.namedItem(name);
    if (input instanceof HTMLInputElement) input.value = value;
  }

  async function renew(): Promise<void> {
    const response = await fetch(ticketUrl, { method: 'POST', signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
    if (!response.ok) return;
    const ticket = await response.text();
    const renewAt = Date.now() + TICKET_LIFETIME_MS / 2;
    fill(TICKET_PARAMETER, ticket);
    const aged = new Promise((resolve) => setTimeout(resolve, WAIT_MS));
    fill(PROOF_PARAMETER, await proveWork(ticket));
    await aged;
    readyUntil = renewAt;
  }

  async function prepare(): Promise<void> {
    if (Date.now() < readyUntil) return;
    // Without a ticket the form is sent as it would be without JavaScript.
    preparing ??= renew().catch(() => undefined);
    await preparing;
    preparing = undefined;
  }

  function prepareEarly(): void {
    void prepare();
  }

  /** After Back, a changed answer is another post, and needs a proof of its own. */
  function forgetSent(): void {
    if (!isSent) return;
    isSent = false;
    readyUntil = 0;
    prepareEarly();
  }

  async function sendWhenReady(submitter: HTMLElement | null): Promise<void> {
    isHeld = true;
    onHold(true);
    await prepare();
    isHeld = false;
    onHold(false);
    isReleasing = true;
    form.requestSubmit(submitter?.isConnected ? submitter : null);
    isReleasing = false;
  }

  function hold(event: SubmitEvent): void {
    if (event.target !== form || event.defaultPrevented) return;
    isSent = isReleasing || Date.now() < readyUntil;
    if (isSent) return;
    event.preventDefault();
    if (!isHeld) void sendWhenReady(event.submitter);
  }

  const listening = new AbortController();
  const { signal } = listening;
  form.addEventListener('focusin', prepareEarly, { signal });
  form.addEventListener('input', forgetSent, { signal });
  // On the window, so that the form's own checks come first.
  window.addEventListener('submit', hold, { signal });
  if (form.contains(document.activeElement)) prepareEarly();
  return () => listening.abort();
}
