export type FieldErrors = Record<string, string>;

/** An error whose message is written for the person who caused it. */
export class PorticoError extends Error {
  readonly code = 'PORTICO';

  constructor(
    readonly statusCode: number,
    message: string,
    readonly fields?: FieldErrors,
  ) {
    super(message);
  }
}

/** By code, because each bundle has its own copy of the class. */
export function isPorticoError(error: unknown): error is PorticoError {
  return errorCode(error) === 'PORTICO';
}

export function errorCode(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}

export function errorMessage(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return errorMessage(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

export function invalid(fields: FieldErrors): PorticoError {
  const message = Object.entries(fields).map(([name, problem]) => `${name}: ${problem}`);
  return new PorticoError(400, message.join(' '), fields);
}

export function notFound(kind: string, id: string): PorticoError {
  return new PorticoError(404, `There is no ${kind} "${id}".`);
}

export function conflict(message: string): PorticoError {
  return new PorticoError(409, message);
}
