import { type Db, errorMessage, log, transactionOf, unrecorded } from '@/lib/base/platform';
import type { Monitor, MonitorValuesProvider, Transaction } from '@/lib/definitions/extensions';
import { loadStructure } from '@/lib/model/structure';
import { enqueue, expectOccurrence } from './buffer';
import { monitorConfiguration, monitorModeOf, OFFSET_FIELD } from './configuration';
import { FORM_SUBMISSION, type Values } from './fields';
import { readValues, type Shape } from './read-values';
import { allowsCookies, exclusionOf, fillFromVisitor, hasClientCookie, modeFor, type Visitor } from './visitor';

const DURATION = 'lum_event.duration';

type ValuesArgument = string | Record<string, unknown> | MonitorValuesProvider;

class EventMonitor implements Monitor {
  private readonly providers: MonitorValuesProvider[] = [];
  private readonly openedAt = new Date();
  private startedAt?: number;
  private isClosed = false;

  constructor(
    private readonly eventId: string,
    /** For the fields that no provider answers. */
    private readonly defaults: Values,
    private readonly transaction?: Transaction,
    private readonly visitor?: Visitor,
  ) {}

  addValues(first: ValuesArgument, ...rest: unknown[]): this {
    if (typeof first === 'function') this.providers.push(first, ...(rest as MonitorValuesProvider[]));
    else {
      const valuesById = new Map(typeof first === 'string' ? [[first, rest.flat()]] : Object.entries(first));
      this.providers.push((fieldId) => (valuesById.has(fieldId) ? [valuesById.get(fieldId)].flat() : undefined));
    }
    return this;
  }

  start(): this {
    this.startedAt = performance.now();
    return this;
  }

  stop(): this {
    if (this.startedAt === undefined) throw new Error('stop() needs a start() before it.');
    this.setDuration(Math.round(performance.now() - this.startedAt));
    this.startedAt = undefined;
    return this;
  }

  setDuration(durationOrStart: number, endMillis?: number): this {
    return this.addValues(DURATION, endMillis === undefined ? durationOrStart : endMillis - durationOrStart);
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    if (this.startedAt !== undefined) this.stop();
    const saving = Promise.resolve(this.transaction?.ended).then(() => unrecorded(() => this.save()));
    expectOccurrence(saving.catch((error: unknown) => this.warn(error)));
  }

  [Symbol.dispose](): void {
    this.close();
  }

  private warn(error: unknown, field?: string): void {
    log().warn({ event: this.eventId, field, reason: errorMessage(error) }, 'A monitor could not be saved whole');
  }

  private async save(): Promise<void> {
    const { eventId, visitor } = this;
    const configuration = await monitorConfiguration();
    const event = configuration.events.get(eventId);
    if (!event) throw new Error('There is no such event.');
    if (!event.isEnabled || (visitor && exclusionOf(configuration, visitor))) return;
    const values = { ...this.defaults, ...(await this.collect(event.shape)) };
    values['lum_event.datetime'] ??= this.openedAt.toISOString();
    if (visitor) {
      const mode = modeFor(configuration, visitor);
      const hasConsent = hasClientCookie(visitor);
      if (mode === 'consent' && !hasConsent) return;
      fillFromVisitor(values, visitor, allowsCookies(mode, hasConsent));
    }
    const host = visitor?.headers.get('host') ?? undefined;
    const isQueued = enqueue({ eventId, values, host }, JSON.stringify(values).length);
    if (!isQueued) throw new Error('Too many occurrences are waiting to be stored.');
  }

  /** A field whose provider fails, or gives another type, is left out. */
  private async collect(shape: Shape): Promise<Values> {
    const values: Values = {};
    const lists = [...shape.fields.values()].filter(({ isMultiValued }) => isMultiValued);
    for (const { id, isMultiValued } of shape.fields.values()) {
      const isInsideList = lists.some((list) => id.startsWith(`${list.id}.`));
      if (id === OFFSET_FIELD || isInsideList) continue;
      try {
        const answer = await this.firstAnswer(id);
        if (!answer) continue;
        const provided = answer.filter((value) => value !== null && value !== undefined);
        if (provided.length === 0) values[id] = null;
        else readValues(shape, { [id]: isMultiValued ? provided : provided[0] }, '', values);
      } catch (error) {
        this.warn(error, id);
      }
    }
    return values;
  }

  private async firstAnswer(fieldId: string): Promise<unknown[] | undefined> {
    for (const provider of this.providers) {
      const answer = await provider(fieldId);
      if (answer !== undefined && answer !== null) return [answer].flat();
    }
    return undefined;
  }
}

export function monitor(eventId: string, transaction?: Transaction, defaults: Values = {}): Monitor {
  return new EventMonitor(eventId, defaults, transaction);
}

/** Records what a visitor's request did, if that request is monitored. */
export function recordVisit(eventId: string, visitor: Visitor, values: Values): void {
  // Next's headers cannot be read once the response has ended.
  const headers = new Headers(visitor.headers as Headers);
  new EventMonitor(eventId, {}, undefined, { ...visitor, headers }).addValues(values).close();
}

/** For an answer that was set aside, once it is accepted. Nothing was kept of its visit, so it has no visitor. */
export async function recordLateSubmission(db: Db, serviceInstanceId: string): Promise<void> {
  const structure = await loadStructure(db);
  const website = structure.websiteOf(structure.serviceInstance(serviceInstanceId).channelId);
  if (monitorModeOf(structure, website) === 'off') return;
  const values = { 'lum_serviceinstance.id': serviceInstanceId, 'lum_website.id': website?.id };
  monitor(FORM_SUBMISSION, transactionOf(db), values).close();
}
