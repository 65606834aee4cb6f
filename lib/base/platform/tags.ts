import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Change } from './changes';
import { portal } from './portal';

declare module './portal' {
  interface Portal {
    /** The tags that the current render has recorded. */
    reads: AsyncLocalStorage<Set<string>>;
  }
}

const entityTag = (entity: string, id: string): string => `${entity}:${id}`;
const scopeTag = (scope: string): string => `in:${scope}`;

function recordTag(tag: string): void {
  portal().reads.getStore()?.add(tag);
}

/** Notes that the current render depends on one entity, or on its absence. */
export function recordRead(entity: string, id: string): void {
  recordTag(entityTag(entity, id));
}

/** Notes that the current render depends on the members of a list. */
export function recordListRead(scope: string): void {
  recordTag(scopeTag(scope));
}

const VIEWER_TAG = 'viewer';

/** Notes that the current render is this person's alone: it depends on who they are, or must be live for them. */
export function recordViewerRead(): void {
  recordTag(VIEWER_TAG);
}

/** Drops each tag but the viewer's, which goes to the render outside. */
class Unrecorded extends Set<string> {
  constructor(private readonly outer: Set<string>) {
    super();
  }

  override add(tag: string): this {
    if (tag === VIEWER_TAG) this.outer.add(tag);
    return this;
  }
}

/** Runs a read without recording its tags. It is for a derived fact with a tag of its own, which changes less often. */
export function unrecorded<T>(read: () => T): T {
  const { reads } = portal();
  const outer = reads.getStore();
  return outer ? reads.run(new Unrecorded(outer), read) : read();
}

const LIFETIME = 'lifetime:';

/** Notes that the current render is good for so long at most, because it read something that announces no changes. */
export function recordLifetime(seconds: number): void {
  recordTag(LIFETIME + Math.max(1, Math.round(seconds)));
}

/** Notes that the current render must not be cached. */
export function recordUncached(): void {
  recordRead('cachePages', 'false');
  // Caches other than Portico's do not know that tag, and a second is the shortest lifetime that they take.
  recordLifetime(1);
}

const PAGE_TAG = 'page';

/** Notes that what is being read depends on the page that shows it, so that no other page gets it. */
export function recordPageRead(): void {
  recordTag(PAGE_TAG);
}

/** Whether a result with these tags is good for other pages and people, until a change names one of them. */
export function isReusable(tags: Set<string>): boolean {
  return !tags.has(VIEWER_TAG) && !tags.has(PAGE_TAG) && ![...tags].some((tag) => tag.startsWith(LIFETIME));
}

export async function collectReads<T>(
  render: () => Promise<T>,
): Promise<{ result: T; tags: string[]; seconds?: number; isPersonal: boolean }> {
  const recorded = new Set<string>();
  const result = await portal().reads.run(recorded, render);
  const lifetimes = [...recorded]
    .filter((tag) => tag.startsWith(LIFETIME))
    .map((tag) => Number(tag.slice(LIFETIME.length)));
  const seconds = lifetimes.length > 0 ? Math.min(...lifetimes) : undefined;
  return { result, tags: [...recorded], seconds, isPersonal: recorded.has(VIEWER_TAG) };
}

/** The tags of the renders that a change makes wrong. */
export function tagsOf({ entity, entityId, scopes = [], isPublic = true }: Change): string[] {
  return isPublic ? [entityTag(entity, entityId), ...scopes.map(scopeTag)] : [];
}
