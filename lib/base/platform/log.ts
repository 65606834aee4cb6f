import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { processWide } from './process-wide';
import { readSettings } from './settings';

/** JSON lines on standard error, so that standard output stays readable. The first call fixes the level. */
export function log(defaultLevel = 'info'): Logger {
  return processWide('log', () =>
    pino(
      {
        level: readSettings().logLevel ?? defaultLevel,
        base: undefined,
        timestamp: stdTimeFunctions.isoTime,
        formatters: { level: (level) => ({ level }) },
      },
      destination({ fd: 2, sync: true }),
    ),
  );
}
