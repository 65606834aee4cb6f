import { portalFiles } from '@/lib/base/files';
import { portal, transactionOf } from '@/lib/base/platform';
import type { ExtensionContext } from '@/lib/definitions/extensions';
import { monitor } from '@/lib/features/monitor';
import type { ExtensionWrites } from './extension-writes';
import { recordOutsideRead } from './outside-reads';
import type { SourceContext } from './types';

/** Where an extension runs, and for whom. */
export type ExtensionScope = Pick<
  SourceContext,
  'db' | 'actor' | 'structure' | 'service' | 'serviceInstanceId' | 'locale' | 'properties' | 'localize'
>;

export type PortalAccess = Pick<ExtensionContext, 'locales' | 'viewer' | 'content' | 'mail' | 'jobs' | 'search'>;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    /** `run` in `entry/portal` adds it, since it needs the operations of the wings above this one. */
    openPortalAccess?: (scope: ExtensionScope, writes?: ExtensionWrites) => PortalAccess;
  }
}

/** Only what the public types promise, so that no extension comes to depend on the rest. Without `writes`, it only reads. */
export function extensionContext(scope: ExtensionScope, writes?: ExtensionWrites): ExtensionContext {
  const { locale, serviceInstanceId, properties } = scope;
  const { openPortalAccess } = portal();
  if (!openPortalAccess) throw new Error('An extension runs only within an operation.');
  recordOutsideRead(scope);
  return {
    ...openPortalAccess(scope, writes),
    locale,
    serviceInstanceId,
    properties: structuredClone(properties),
    localize: (key) => scope.localize(key),
    files: portalFiles('shared'),
    monitor: (eventId, transaction) => monitor(eventId, transaction, { 'lum_serviceinstance.id': serviceInstanceId }),
    transaction: transactionOf(scope.db),
  };
}
