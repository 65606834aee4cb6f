/// <reference lib="esnext.disposable" />
/** A write that is under way. */
export interface Transaction {
  /** Resolves after its commit or its rollback. */
  readonly ended: Promise<unknown>;
}

/**
 * Is asked for each field of the event, in the background, and only if the occurrence is saved.
 * Returns a value or an array of values; an empty array to leave the field empty; or nothing to let the next one answer.
 */
export type MonitorValuesProvider = (fieldId: string) => unknown;

/** Collects one occurrence of an event. For each field, the first provider that answers wins. No method waits. */
export interface Monitor extends Disposable {
  /** Null values are dropped. */
  addValues(fieldId: string, ...values: unknown[]): this;
  addValues(valuesByField: Record<string, unknown>): this;
  addValues(...providers: [MonitorValuesProvider, ...MonitorValuesProvider[]]): this;
  start(): this;
  /** Adds the milliseconds since `start` as `lum_event.duration`. */
  stop(): this;
  setDuration(milliseconds: number): this;
  setDuration(startMillis: number, endMillis: number): this;
  /** Stops it, if it was started, and has it saved. `using` calls this. */
  close(): void;
}
