// Pages of signed-in people. The uncached route renders them, and the Node host's front keeps its answers here.
import { collectReads, type UserActor } from '@/lib/base/platform';
import type { PageAnswer } from '@/lib/rendering/render';
import { type AudienceNotes, isPastLifetime, overheadOf, running, UNCACHED_TAG } from './running-cache';
import type { SessionStore } from './session-store';

/** A render for an audience, from the moment at which changes count against it. */
export interface AudienceRender {
  notes: AudienceNotes;
  /** Keeps the answer, unless a change has overtaken it. */
  keep(answer: { size: number }): void;
  end(): void;
}

/** Undefined while a change could go unheard, as when the database is away: nothing signed-in then comes from memory. */
export function currentSessions(): SessionStore | undefined {
  return running.cache?.follower.isCurrent ? running.cache.sessions : undefined;
}

/** What was given to `keep`, for as long as it is right. */
export function audiencePage(key: string): unknown {
  const store = running.cache?.store;
  const page = store?.get(key);
  if (!page || !isPastLifetime(page)) return page?.entry;
  store?.drop(key, { action: 'lifetime' });
  return undefined;
}

export function beginAudienceRender(key: string, actor: UserActor): AudienceRender | undefined {
  const store = running.cache?.store;
  if (!store) return undefined;
  const render = store.beginRender(key);
  render.isPrivate = true;
  const notes: AudienceNotes = { actor, tags: new Set() };
  return {
    notes,
    keep(answer) {
      const tags = [...notes.tags];
      // Its lifetime counts from before it read anything.
      const value = { storedAt: render.startedAt, lifetimeSeconds: notes.seconds, entry: answer };
      const bytes = answer.size + overheadOf(key, tags);
      store.finishRender(render, { value, tags, bytes, isPage: true, isPrivate: true });
    },
    end: () => render.end(),
  };
}

/** Whether the page is composed, and would be the same for everyone in the audience. */
export const isShareable = ({ actor, isFit }: AudienceNotes): boolean => isFit === true && actor.audience !== undefined;

/**
 * Composes the page as the member of an audience whom the front has named, and tells the front what that read. Where it
 * has named nobody, `compose` gets no actor.
 */
export async function withAudience(compose: (member?: UserActor) => Promise<PageAnswer>): Promise<PageAnswer> {
  const notes = running.served?.getStore()?.audience;
  if (!notes) return compose();
  const { result, tags, seconds, isPersonal } = await collectReads(() => compose(notes.actor));
  for (const tag of tags) notes.tags.add(tag);
  notes.seconds = seconds;
  notes.isFit = notes.isFit !== false && result.status === 200 && !isPersonal && !notes.tags.has(UNCACHED_TAG);
  return result;
}
