import { englishOnly } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';

/** @param status 422 for what is valid in LumisXP and cannot run here */
export function styleError(text: string, status = 400): PorticoError {
  return new PorticoError(status, englishOnly('invalid_style', text));
}

/** A style was stopped because it ran out of time or memory. */
export class StyleLimitError extends PorticoError {
  readonly exceededLimit = true;

  constructor(text: string) {
    super(400, englishOnly('invalid_style', text));
  }
}

/** By its flag, because each bundle has its own copy of the class. */
export function isStyleLimitError(error: unknown): error is StyleLimitError {
  return error instanceof Error && 'exceededLimit' in error;
}
