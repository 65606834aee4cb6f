const MAX_STEPS = 200;
/** Typing in one place is one step, until it pauses for so long. */
const PAUSE_MS = 1000;

export class History<State> {
  private past: State[] = [];
  private future: State[] = [];
  private run?: { key: string; at: number };

  constructor(public present: State) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** @param key names what is being typed into */
  push(state: State, key?: string, at = Date.now()): void {
    const continuesRun = this.run && this.run.key === key && at - this.run.at < PAUSE_MS;
    if (!continuesRun) this.past = [...this.past, this.present].slice(-MAX_STEPS);
    this.present = state;
    this.future = [];
    this.run = key === undefined ? undefined : { key, at };
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  /** For the late result of a step, such as an upload, which is no step of its own. */
  amend(change: (state: State) => State): void {
    this.past = this.past.map(change);
    this.present = change(this.present);
    this.future = this.future.map(change);
  }

  private travel(from: State[], to: State[]): void {
    const state = from.pop();
    if (state === undefined) return;
    to.push(this.present);
    this.present = state;
    this.run = undefined;
  }
}
