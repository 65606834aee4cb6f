import type { AutosaveOptions } from '@/lib/rendering/doui';
import { tellPage } from './panel-messages';
import { hasTyping, valuesOf } from './use-form-values';

const LOOK_EVERY_MS = 300;
const REPORT_EVERY_MS = 15_000;
const RETRY_MS = 3000;

export interface AutosaveState {
  status?: 'kept' | 'offline' | 'signedOut';
  others: string[];
  latestVersion?: number;
}

/** The browser's own copy, for as long as the server lacks one. Storage may be full or forbidden. */
function storeLocally(key: string, values?: string): string | null {
  try {
    const before = localStorage.getItem(key);
    if (values === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, values);
    return before;
  } catch {
    return null;
  }
}

/** Sends a form's values to the server as they change, and holds its submission until that is known to work. */
export class Autosaver {
  private readonly stop = new AbortController();
  private standing: AutosaveState = { others: [] };
  /** As the server has them, or the form had them when it was opened. */
  private sent: string;
  private seen: string;
  private isDirty: boolean;
  private hasLooked = false;
  private dueAt = 0;
  private running?: Promise<boolean>;
  private phase: 'open' | 'checking' | 'passing' | 'ended' = 'open';

  constructor(
    private readonly form: HTMLFormElement,
    private readonly keeping: AutosaveOptions,
    private readonly report: (standing: AutosaveState) => void,
  ) {
    this.sent = this.seen = valuesOf(form);
    this.isDirty = keeping.restoredFrom !== undefined;
  }

  /** Returns what ends it. */
  start(): () => void {
    const { signal } = this.stop;
    // On the window, so that it comes after the validators and the uploads have had their say.
    addEventListener('submit', (event) => this.hold(event), { signal });
    addEventListener('pagehide', () => this.leave(), { signal });
    addEventListener('pageshow', ({ persisted }) => persisted && location.reload(), { signal });
    addEventListener('focus', () => (this.dueAt = 0), { signal });
    const timer = setInterval(() => this.look(), LOOK_EVERY_MS);
    void this.recover();
    return () => {
      clearInterval(timer);
      this.stop.abort();
    };
  }

  async discard(): Promise<void> {
    await this.end('discard');
    storeLocally(this.keeping.storageKey);
    tellPage({ portico: 'typed' });
    this.reopen();
  }

  /** What was typed while the server could not be reached goes to it now, and comes back in the form. */
  private async recover(): Promise<void> {
    const local = storeLocally(this.keeping.storageKey);
    if (!local) return;
    storeLocally(this.keeping.storageKey, local);
    if (!(await this.end('keep', local))) return void (this.phase = 'open');
    storeLocally(this.keeping.storageKey);
    this.reopen();
  }

  private reopen(): void {
    const url = new URL(location.href);
    url.searchParams.delete('lumForm');
    url.hash = '';
    location.replace(url);
  }

  private async end(intent: string, values?: string): Promise<boolean> {
    this.phase = 'ended';
    await this.running;
    return this.post(intent, values);
  }

  private notice(): void {
    // Typing may have begun while the scripts loaded.
    if (!this.hasLooked && hasTyping(this.form)) this.sent = this.seen = '';
    this.hasLooked = true;
    const values = valuesOf(this.form);
    if (values === this.seen) return;
    this.seen = values;
    this.isDirty = true;
    storeLocally(this.keeping.storageKey, values);
    if (this.standing.status !== 'offline' && this.standing.status !== 'signedOut') this.dueAt = 0;
  }

  private look(): void {
    if (this.phase !== 'open') return;
    this.notice();
    if (!this.running && Date.now() >= this.dueAt) this.running = this.send().finally(() => (this.running = undefined));
  }

  /** Each report repeats the values, in case another tab has saved and so removed them. */
  private async send(): Promise<boolean> {
    const values = this.seen;
    this.dueAt = Date.now() + REPORT_EVERY_MS;
    const isKept = await this.post(this.isDirty ? 'keep' : 'stay', values);
    if (!isKept) this.dueAt = Date.now() + RETRY_MS;
    else if (values !== this.sent) {
      this.sent = values;
      if (values === this.seen) storeLocally(this.keeping.storageKey);
      tellPage({ portico: 'typed' });
    }
    return isKept;
  }

  private async post(intent: string, values?: string): Promise<boolean> {
    const body = intent === 'keep' ? new URLSearchParams(values) : undefined;
    const response = await fetch(`${this.keeping.url}&intent=${intent}`, { method: 'POST', body }).catch(
      () => undefined,
    );
    const answer = response?.ok
      ? ((await response.json().catch(() => undefined)) as AutosaveState | undefined)
      : undefined;
    let status: AutosaveState['status'];
    if (response?.status === 401) status = 'signedOut';
    else if (!response || response.status >= 500) status = 'offline';
    else if (answer && body) status = 'kept';
    this.standing = { ...this.standing, ...answer, status };
    this.report(this.standing);
    return answer !== undefined;
  }

  private hold(event: SubmitEvent): void {
    if (event.target !== this.form || event.defaultPrevented) return;
    if (this.phase === 'passing') return void (this.phase = 'ended');
    event.preventDefault();
    if (this.phase === 'open') void this.submit(event.submitter);
  }

  /** No autosave is on its way when the form is sent, so none can arrive after it. */
  private async submit(submitter: HTMLElement | null): Promise<void> {
    this.phase = 'checking';
    await this.running;
    this.notice();
    await this.send();
    const { status } = this.standing;
    this.phase = status === 'offline' || status === 'signedOut' ? 'open' : 'passing';
    if (this.phase === 'passing') this.form.requestSubmit(submitter);
    // A validator has stopped it after all.
    if (this.phase === 'passing') this.phase = 'open';
  }

  private leave(): void {
    if (this.phase === 'ended') return;
    this.notice();
    navigator.sendBeacon(`${this.keeping.url}&intent=leave`);
  }
}
