import { AsyncLocalStorage } from 'node:async_hooks';
import { installPortal, type Portal } from '@/lib/base/platform';

/** The optional parts depend on the settings, or are costly, so their owners add them on first use. */
function createPortal(): Portal {
  return {
    serving: { isHosted: false, isDraining: false, frontHits: 0, answers: {}, refused: 0 },
    reads: new AsyncLocalStorage(),
    readOnly: { views: new WeakMap(), originals: new WeakMap() },
    transactions: new WeakMap(),
    lastWrites: new Map(),
    rateCounts: new Map(),
    baseFolders: new Map(),

    catalog: { checkedAt: 0, folders: new Map(), staged: new AsyncLocalStorage() },
    blockTypes: new Map(),
    hasUnreadDefinitions: false,

    snapshots: {},
    structureCaches: new WeakMap(),
    channelCaches: new WeakMap(),
    renditionsInProgress: new Map(),

    occurrences: { waiting: [], bytes: 0, done: 0, closing: new Set() },
    monitorConfiguration: { readAt: 0 },
    externalConnections: new Map(),

    preparedStyles: new WeakMap(),
    queueResolvers: new Map(),
    responseStatus: new AsyncLocalStorage(),

    isWatchingDefinitions: false,
    notedOrigins: new Set(),
  };
}

/** Every way into the program calls this first: a command as it begins, and Next before its first request. */
export function ensurePortal(): void {
  installPortal(createPortal);
}
