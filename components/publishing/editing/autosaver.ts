import { FORM_PARAMETER, OVERWRITE_PARAMETER, TAB_PARAMETER } from '@/lib/base/routing';
import type { AutosaveOptions, LockState } from '@/lib/rendering/doui';
import { readLocalCopies, removeLocalCopy, writeLocalCopy } from './local-copies';
import { updatePageAddress } from './page-address';
import { postToPage } from './panel-messages';
import { hasEditedText, serializeForm } from './use-form-values';

const POLL_EVERY_MS = 300;
const REPORT_EVERY_MS = 15_000;
const RETRY_MS = 3000;

export interface AutosaveState {
  status?: 'kept' | 'offline' | 'signedOut';
  others: string[];
  latestVersion?: number;
  lock?: LockState;
  /** This tab had the lock until someone else got it. */
  hadLock?: boolean;
}

/** Sends a form's values to the server as they change, and holds its submission until that is known to work. */
export class Autosaver {
  private readonly controller = new AbortController();
  private state: AutosaveState = { others: [] };
  /** As the server has them, or the form had them when it was opened. */
  private sentValues: string;
  private latestValues: string;
  private isDirty: boolean;
  private hasPolled = false;
  private nextSendAt = 0;
  private pendingSend?: Promise<boolean>;
  /** A submission is held while `checking`, and let through while `passing`. */
  private phase: 'open' | 'checking' | 'passing' | 'ended' = 'open';

  constructor(
    private readonly form: HTMLFormElement,
    private readonly options: AutosaveOptions,
    private readonly report: (state: AutosaveState) => void,
  ) {
    this.latestValues = serializeForm(form);
    this.sentValues = this.latestValues;
    this.isDirty = options.restoredFrom !== undefined || options.isRefused;
  }

  /** Returns a function that stops it. */
  start(): () => void {
    const { signal } = this.controller;
    // On the window, so that it comes after the validators and the uploads have had their say.
    addEventListener('submit', (event) => this.holdSubmit(event), { signal });
    addEventListener('pagehide', () => this.leave(), { signal });
    addEventListener(
      'pageshow',
      ({ persisted }) => {
        if (persisted) location.reload();
      },
      { signal },
    );
    addEventListener(
      'focus',
      () => {
        this.nextSendAt = 0;
      },
      { signal },
    );
    const timer = setInterval(() => this.poll(), POLL_EVERY_MS);
    void this.recover();
    return () => {
      clearInterval(timer);
      this.controller.abort();
      // A link of the admin can take the form away without unloading the page.
      if (this.options.lock && this.phase !== 'ended') this.reportLeaving();
    };
  }

  async discard(): Promise<void> {
    const { storageKey, tab } = this.options;
    this.phase = 'ended';
    await this.pendingSend;
    await this.post('discard');
    removeLocalCopy(storageKey, tab);
    postToPage({ portico: 'typed' });
    this.nameTabInAddress();
    this.reloadForm();
  }

  async takeOver(): Promise<void> {
    await this.pendingSend;
    await this.post('takeOver');
  }

  /** Opens an empty form, by naming a tab that has no autosave. */
  startAnother(): void {
    const url = new URL(location.href);
    url.searchParams.set(TAB_PARAMETER, 'new');
    location.assign(url);
  }

  /** Returns whether they are gone. */
  async discardOther(tab: string): Promise<boolean> {
    return this.post('discard', undefined, tab);
  }

  /** What was typed while the server could not be reached goes to it now, and comes back in the form. */
  private async recover(): Promise<void> {
    const { storageKey } = this.options;
    const copies = readLocalCopies(storageKey);
    if (copies.size === 0) return;
    this.phase = 'ended';
    let hasRecovered = false;
    for (const [tab, values] of copies) {
      if (!(await this.post('recover', values, tab))) break;
      removeLocalCopy(storageKey, tab, values);
      hasRecovered = true;
    }
    // This tab's own typing comes first. The others are then among the unsaved changes.
    const hasOwnTyping = this.options.isRefused || hasEditedText(this.form);
    if (hasRecovered && !hasOwnTyping) this.reloadForm();
    else this.phase = 'open';
  }

  private reloadForm(): void {
    const url = new URL(location.href);
    url.searchParams.delete(FORM_PARAMETER);
    url.hash = '';
    location.replace(url);
  }

  /** So a reload finds this tab's typing, and Back after a save finds none. */
  private nameTabInAddress(): void {
    const url = new URL(location.href);
    url.searchParams.set(TAB_PARAMETER, this.options.tab);
    url.searchParams.delete(FORM_PARAMETER);
    url.searchParams.delete(OVERWRITE_PARAMETER);
    if (url.href === location.href) return;
    history.replaceState(history.state, '', url);
    updatePageAddress();
  }

  private detectChanges(): void {
    // Typing may have begun while the scripts loaded.
    if (!this.hasPolled && hasEditedText(this.form)) {
      this.sentValues = '';
      this.latestValues = '';
    }
    this.hasPolled = true;
    const values = serializeForm(this.form);
    if (values === this.latestValues) return;
    this.latestValues = values;
    this.isDirty = true;
    writeLocalCopy(this.options.storageKey, this.options.tab, values);
    this.nameTabInAddress();
    if (!this.isDisconnected()) this.nextSendAt = 0;
  }

  private isDisconnected(): boolean {
    const { status } = this.state;
    return status === 'offline' || status === 'signedOut';
  }

  private poll(): void {
    if (this.phase !== 'open') return;
    this.detectChanges();
    if (this.pendingSend || Date.now() < this.nextSendAt) return;
    this.pendingSend = this.send().finally(() => {
      this.pendingSend = undefined;
    });
  }

  /** Each report repeats the values, in case another tab has opened and saved them, and so removed them. */
  private async send(): Promise<boolean> {
    const values = this.latestValues;
    this.nextSendAt = Date.now() + REPORT_EVERY_MS;
    const isStored = await this.post(this.isDirty ? 'keep' : 'stay', values);
    if (isStored && this.isDirty) {
      removeLocalCopy(this.options.storageKey, this.options.tab, values);
      this.nameTabInAddress();
    }
    if (!isStored) this.nextSendAt = Date.now() + RETRY_MS;
    else if (values !== this.sentValues) {
      this.sentValues = values;
      postToPage({ portico: 'typed' });
    }
    return isStored;
  }

  private async post(intent: string, values?: string, otherTab?: string): Promise<boolean> {
    const url = new URL(`${this.options.url}&intent=${intent}`, location.href);
    if (otherTab !== undefined) {
      url.searchParams.set(TAB_PARAMETER, otherTab);
      url.searchParams.delete('lumRevived');
    }
    const body = intent === 'keep' || intent === 'recover' ? new URLSearchParams(values) : undefined;
    const response = await fetch(url, { method: 'POST', body }).catch(() => undefined);
    const answer = response?.ok
      ? ((await response.json().catch(() => undefined)) as AutosaveState | undefined)
      : undefined;
    // More may have been typed while the request was on its way.
    const isLatest = values === serializeForm(this.form);
    let status: AutosaveState['status'];
    if (response?.status === 401) status = 'signedOut';
    else if (!response || response.status >= 500) status = 'offline';
    else if (answer && intent === 'keep' && (isLatest || this.state.status === 'kept')) status = 'kept';
    const { lock: lockBefore = this.options.lock, hadLock } = this.state;
    const keptOut = Boolean(answer?.lock?.holder ?? (!answer && lockBefore?.holder));
    this.state = { ...this.state, ...answer, status, hadLock: keptOut && (hadLock === true || lockBefore?.isOwn) };
    this.report(this.state);
    if (lockBefore?.holder && !keptOut) this.showLatest();
    return answer !== undefined;
  }

  /** Someone who has only been reading goes on with what the other person saved. */
  private showLatest(): void {
    const { latestVersion = 0 } = this.state;
    this.detectChanges();
    if (!this.isDirty && this.phase === 'open' && latestVersion > (this.options.version ?? 0)) this.reloadForm();
  }

  private holdSubmit(event: SubmitEvent): void {
    if (event.target !== this.form || event.defaultPrevented) return;
    if (this.phase === 'passing') {
      this.phase = 'ended';
      return;
    }
    event.preventDefault();
    if (this.phase === 'open') void this.submit(event.submitter);
  }

  /** No autosave is on its way when the form is sent, so none can arrive after it. */
  private async submit(submitter: HTMLElement | null): Promise<void> {
    this.phase = 'checking';
    await this.pendingSend;
    this.detectChanges();
    await this.send();
    if (this.isDisconnected() || this.state.lock?.holder) {
      this.phase = 'open';
      return;
    }
    this.phase = 'passing';
    this.form.requestSubmit(submitter);
    // The phase is now 'ended', unless a validator has stopped the submission after all.
    if (this.phase === 'passing') this.phase = 'open';
  }

  private leave(): void {
    if (this.phase === 'ended') return;
    this.detectChanges();
    this.reportLeaving();
  }

  private reportLeaving(): void {
    navigator.sendBeacon(`${this.options.url}&intent=leave`);
  }
}
