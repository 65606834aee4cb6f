import { type Message, message } from '@/lib/base/language';
import { explainExtensionFailure } from '@/lib/base/platform';

/** The names of the errors of Elasticsearch's client. */
const UNREACHABLE = ['ConnectionError', 'NoLivingConnectionsError', 'TimeoutError'];
const FAILED = ['DeserializationError', 'ProductNotSupportedError', 'ResponseError'];

export function explainIndexFailure(error: unknown): Message {
  const name = error instanceof Error ? error.name : '';
  if (UNREACHABLE.includes(name)) return message('search_engine_unreachable');
  if (FAILED.includes(name)) return message('search_engine_failed');
  return explainExtensionFailure(error);
}
