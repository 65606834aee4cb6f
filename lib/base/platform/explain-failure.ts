import { type Message, message, plainText } from '@/lib/base/language';
import { isDatabaseUnavailable } from './database';
import { errorMessage, isPorticoError, PorticoError } from './errors';
import { newId } from './ids';
import { log } from './log';

/** What to tell a caller about any error. The details of an unexpected one go to the log, not to the caller. */
export function explainFailure(error: unknown): PorticoError {
  if (isPorticoError(error)) return error;
  if (isDatabaseUnavailable(error)) {
    log().error({ reason: errorMessage(error) }, 'The database is unavailable');
    return new PorticoError(503, message('database_unavailable'));
  }
  const reference = newId().slice(-8);
  log().error({ err: error, reference }, 'Unexpected error');
  return new PorticoError(500, message('internal_error', { reference }));
}

/** For work that runs a service's own code. Its errors are shown as they are, but the database's are only logged. */
export function explainExtensionFailure(error: unknown): Message {
  const isDatabaseError = error instanceof Error && (error.name.startsWith('PrismaClient') || 'severity' in error);
  if (isDatabaseError || isPorticoError(error)) return explainFailure(error).reason;
  return plainText(errorMessage(error));
}
