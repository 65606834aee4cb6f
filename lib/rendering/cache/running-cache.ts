import type { AsyncLocalStorage } from 'node:async_hooks';
import type { ChangeFollower, UserActor } from '@/lib/base/platform';
import type { CacheSettings } from './cache-settings';
import type { Demand } from './demand';
import type { PageStore } from './page-store';
import type { PurgeQueue } from './purge/purge-queue';
import type { SessionStore } from './session-store';
import type { Warmer } from './warmer';

export interface CachedPage {
  storedAt: number;
  /** Absent for a page that is good until something changes. */
  lifetimeSeconds?: number;
  /** Next's own, where only `entry/next` looks inside. For an audience, the front's response. */
  entry: unknown;
}

/** The page that a response was made from, with its key in the cache. */
export interface ServedPage {
  key: string;
  page: CachedPage;
}

/** What the front and the uncached route tell each other about a page for an audience. */
export interface AudienceNotes {
  actor: UserActor;
  tags: Set<string>;
  seconds?: number;
  /** Whether what was composed may be kept. Absent until then. */
  isFit?: boolean;
}

export interface RequestNotes {
  served?: ServedPage;
  audience?: AudienceNotes;
}

export type Render = ReturnType<PageStore<CachedPage>['beginRender']>;

export interface RunningCache {
  store: PageStore<CachedPage>;
  follower: ChangeFollower;
  warmer: Warmer;
  /** One for each cache in front. */
  purgeQueues: PurgeQueue[];
  demand: Demand;
  sessions: SessionStore;
  settings: CacheSettings;
  shapeVersion: number;
}

interface ProcessState {
  cache?: RunningCache;
  /** Whether Next uses our handler. On Vercel and in development it does not. */
  hasHandler?: boolean;
  forgetCacheControls?: () => void;
  /** Where the request being answered takes note of the entry that it gets. */
  served?: AsyncLocalStorage<RequestNotes>;
}

const STATE_KEY = Symbol.for('portico.pageCache');
const globals = globalThis as Record<symbol, ProcessState>;
globals[STATE_KEY] ??= {};

/**
 * The cache of this process, once it is started. It has a symbol of its own, and this file imports only types, because
 * Next also bundles the cache handler for the edge runtime, where the platform cannot load.
 */
export const running: ProcessState = globals[STATE_KEY];

/** A page cannot choose its status, so it leaves a tag that begins like this, and the handler sets the status. */
export const STATUS_TAG = 'status:';
/** Followed by the id of the page's policy. */
export const POLICY_TAG = 'cacheQueue:';
export const UNCACHED_TAG = 'cachePages:false';
/** On a website's root, where some first visits are sent elsewhere before any cache. */
export const FIRST_VISIT_TAG = 'firstVisit:redirected';

export function policyOf({ policies }: CacheSettings, id = 'default'): CacheSettings['policies']['default'] {
  return (Object.hasOwn(policies, id) ? policies[id] : undefined) ?? policies.default;
}

const BYTES_PER_TAG = 200;

/** An estimate of what the store spends on an entry beside its body, which is mostly for the index of tags. */
export function overheadOf(key: string, tags: string[]): number {
  return key.length + tags.length * BYTES_PER_TAG;
}

export function isPastLifetime({ storedAt, lifetimeSeconds }: CachedPage): boolean {
  return lifetimeSeconds !== undefined && Date.now() >= storedAt + lifetimeSeconds * 1000;
}
