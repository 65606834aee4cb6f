// For synchronous work that has no cheaper bound, such as a regular expression that someone else wrote.
import { createContext, Script } from 'node:vm';
import type { Message } from '@/lib/base/language';
import { errorCode, PorticoError } from './errors';

/** Only a script can be interrupted, so one calls the work. */
const CALL = new Script('work()');
const CONTEXT = createContext();

function processorMsSince(start: NodeJS.CpuUsage): number {
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/**
 * Interrupts the work once it has had about `limitMs` of the processor, and refuses it with `reason`. On a busy machine
 * it may be begun again with more time, so it must do no harm when cut short or repeated.
 */
export function withinTimeLimit<T>(limitMs: number, reason: Message, work: () => T): T {
  for (let timeout = limitMs; ; timeout *= 2) {
    const start = process.cpuUsage();
    CONTEXT.work = work;
    try {
      return CALL.runInContext(CONTEXT, { timeout, displayErrors: false }) as T;
    } catch (error) {
      if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      if (processorMsSince(start) > limitMs / 2) throw new PorticoError(400, reason);
    } finally {
      CONTEXT.work = undefined;
    }
  }
}
