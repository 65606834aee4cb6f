import { getSystemErrorName } from 'node:util';
import { type Message, message } from '@/lib/base/language';
import { errorCode, errorMessage } from './errors';

const MESSAGE_BY_PATTERN: [RegExp, Message][] = [
  [/\bECONNREFUSED\b/, message('connection_refused')],
  [/\b(ENOTFOUND|EAI_\w+|EDNS)\b/, message('host_not_found')],
  [/\bETIMEDOUT\b/, message('connection_timed_out')],
  [/\b(EHOSTUNREACH|ENETUNREACH)\b/, message('host_unreachable')],
  [/\b(ECONNRESET|EPIPE|ECONNECTION)\b/, message('connection_closed')],
  [/CERT|certificate/, message('certificate_not_trusted')],
  [/\b(EPROTO\b|ERR_SSL_|SSL routines)/, message('tls_failed')],
];

/** Why another server could not be talked to, without Node's own words. */
export function explainConnectionFailure(error: unknown): Message {
  // Nodemailer replaces the code with one of its own, and keeps the number.
  const { errno } = error as { errno?: unknown };
  const systemName = typeof errno === 'number' && errno < 0 ? getSystemErrorName(errno) : '';
  const evidence = `${systemName} ${errorCode(error)} ${errorMessage(error)}`;
  for (const [pattern, explanation] of MESSAGE_BY_PATTERN) {
    if (pattern.test(evidence)) return explanation;
  }
  return message('connection_failed');
}
