/** A request that names a key runs once, however often it is sent. */
export const IDEMPOTENCY_HEADER = 'idempotency-key';

/** On the answer to a write that named a key: `true` if it is the answer to an earlier request. */
export const REPLAYED_HEADER = 'idempotent-replayed';

/** A form's key, in its address or among its values. */
export const ONCE_PARAMETER = 'lumOnce';

/** Browsers offer `randomUUID` only over HTTPS. */
export function randomKey(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}
