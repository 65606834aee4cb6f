import { destination, type Logger, pino, stdTimeFunctions } from 'pino';
import { portal } from './portal';
import { readSettings } from './settings';

declare module './portal' {
  interface Portal {
    logger?: Logger;
  }
}

/** JSON lines on standard error, so that standard output stays readable. The first call fixes the level. */
export function log(defaultLevel = 'info'): Logger {
  const current = portal();
  current.logger ??= pino(
    {
      level: readSettings().logLevel ?? defaultLevel,
      base: current.worker && { worker: current.worker.number },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    destination({ fd: 2, sync: true }),
  );
  return current.logger;
}
