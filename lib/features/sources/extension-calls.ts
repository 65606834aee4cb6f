import { portalFiles } from '@/lib/base/files';
import { transactionOf } from '@/lib/base/platform';
import type { ExtensionContext } from '@/lib/definitions/extensions';
import { monitor } from '@/lib/features/monitor';
import type { SourceContext } from './types';

const TIMEOUT_SECONDS = 10;

/** Only what the public types promise, so that no extension comes to depend on the rest. */
export function extensionContext(context: SourceContext): ExtensionContext {
  const { locale, serviceInstanceId, properties } = context;
  return {
    locale,
    serviceInstanceId,
    properties: structuredClone(properties),
    localize: (key) => context.localize(key),
    files: portalFiles('shared'),
    monitor: (eventId, transaction) => monitor(eventId, transaction, { 'lum_serviceinstance.id': serviceInstanceId }),
    transaction: transactionOf(context.db),
  };
}

/** An extension that never answers would hold its page, or its instance's writes, for ever. */
export async function withinTime<T>(result: T | Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`An extension did not answer within ${TIMEOUT_SECONDS} seconds.`)),
      TIMEOUT_SECONDS * 1000,
    );
  });
  return Promise.race([result, timeout]).finally(() => clearTimeout(timer));
}
