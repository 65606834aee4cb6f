import { isDatabaseUnavailable } from './database';
import { errorMessage, isPorticoError, PorticoError } from './errors';
import { newId } from './ids';
import { log } from './log';

/** What to tell a caller about any error. The details of an unexpected one go to the log, not to the caller. */
export function explainFailure(error: unknown): PorticoError {
  if (isPorticoError(error)) return error;
  if (isDatabaseUnavailable(error)) {
    log().error({ reason: errorMessage(error) }, 'The database is unavailable');
    return new PorticoError(503, 'The database is unavailable. Try again shortly.');
  }
  const reference = newId().slice(-8);
  log().error({ err: error, reference }, 'Unexpected error');
  return new PorticoError(500, `Something went wrong. The log has the details under ${reference}.`);
}
