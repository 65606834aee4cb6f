import { useRef, useState } from 'react';
import { call, conflictOf, type Output, refreshAll } from '@/components/kit/calls';
import { toast, toastFailure } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';
import type { Conflict } from '@/lib/base/platform';

export type Draft = Output<'getDraft'>;
export type Composition = Pick<Draft, 'templateId' | 'layoutFile' | 'interfaceInstances'>;

interface History {
  past: Composition[];
  present: Composition;
  future: Composition[];
}

export interface DraftEditing {
  /** With the changes that are still on their way. */
  present: Composition;
  saved: Draft;
  isSaving: boolean;
  change: (patch: Partial<Composition>) => void;
  undo?: () => void;
  redo?: () => void;
  /** A change that collided with someone else's, and is not saved. */
  conflict?: Conflict;
  settle: (revision: string) => void;
  discard: (version: string, onDone: () => void) => void;
  restore: (draftId: string, onDone: () => void) => void;
  publish: (onDone: () => void) => void;
}

/** The same for equal compositions, in whatever order their lists and keys are. */
function fingerprintOf({ templateId, layoutFile, interfaceInstances }: Composition): string {
  const placements = interfaceInstances.map(({ id, styleId, holder, position, properties }) =>
    JSON.stringify([id, styleId, holder, position, Object.entries(properties).sort()]),
  );
  return JSON.stringify([templateId, layoutFile, placements.sort()]);
}

/**
 * A change shows at once, and is saved after those before it, merged with what others have changed. A refusal takes it
 * back, with all that came after it.
 */
export function useDraft(id: string, initialDraft: Draft): DraftEditing {
  const t = useTranslate();
  const [history, setHistory] = useState<History>({ past: [], present: initialDraft, future: [] });
  const [saved, setSaved] = useState(initialDraft);
  const [conflict, setConflict] = useState<Conflict>();
  const [pendingCount, setPendingCount] = useState(0);
  // `seen` is the latest draft of the server that holds nothing which this screen has not shown.
  const saves = useRef({ seen: initialDraft, queue: Promise.resolve(), refusals: 0, changes: 0 });
  const { past, present, future } = history;

  /** Undo must not reach back past what someone else did. */
  function startOver(draft: Draft): Draft {
    setHistory({ past: [], present: draft, future: [] });
    return draft;
  }

  async function recoverFrom(error: unknown, seen: Draft): Promise<Draft> {
    setConflict(conflictOf(error));
    if (conflictOf(error)) return seen;
    toastFailure(error);
    const fresh = await call('getDraft', { id }).catch(() => seen);
    if (fresh.version !== seen.version) return startOver(fresh);
    setHistory(history);
    return fresh;
  }

  function enqueue(work: (seen: Draft) => Promise<Draft>): void {
    const { current } = saves;
    const { refusals: refusalsAtStart } = current;
    setPendingCount((count) => count + 1);
    current.queue = current.queue.then(async () => {
      try {
        // Work that was queued before a refusal is skipped.
        if (refusalsAtStart === current.refusals) {
          current.seen = await work(current.seen);
          setConflict(undefined);
        }
      } catch (error) {
        current.seen = await recoverFrom(error, current.seen);
        current.refusals += 1;
      }
      setSaved(current.seen);
      setPendingCount((count) => count - 1);
    });
  }

  function save(composition: Composition, revision?: string): void {
    const { templateId, layoutFile, interfaceInstances } = composition;
    saves.current.changes += 1;
    const { changes } = saves.current;
    enqueue(async (seen) => {
      const answer = await call('saveDraft', {
        id,
        revision: revision ?? seen.revision,
        templateId,
        layoutFile,
        interfaceInstances,
      });
      if (fingerprintOf(answer) === fingerprintOf(composition)) return answer;
      // A change that is still queued was made without the other's, so it needs the same revision.
      if (changes !== saves.current.changes) return seen;
      toast({ text: t('Someone else has changed this draft too. You now see all the changes.') });
      return startOver(answer);
    });
  }

  function goTo(next: History): void {
    setHistory(next);
    save(next.present);
  }

  const historyWith = (next: Composition): History => ({ past: [...past, present], present: next, future: [] });
  const previous = past.at(-1);
  const following = future[0];
  return {
    present,
    saved,
    isSaving: pendingCount > 0,
    change: (patch) => goTo(historyWith({ ...present, ...patch })),
    undo: previous && (() => goTo({ past: past.slice(0, -1), present: previous, future: [present, ...future] })),
    redo: following && (() => goTo({ ...historyWith(following), future: future.slice(1) })),
    conflict,
    settle: (revision) => save(present, revision),
    discard: (version, onDone) =>
      enqueue(async (seen) => {
        const live = await call('discardDraft', { id, version });
        if (version === seen.version) setHistory(historyWith(live));
        else startOver(live);
        await refreshAll();
        onDone();
        return live;
      }),
    restore: (draftId, onDone) =>
      enqueue(async () => {
        const restored = await call('restoreDraft', { id, draftId });
        await refreshAll();
        onDone();
        return startOver(restored);
      }),
    publish: (onDone) =>
      enqueue(async ({ version }) => {
        const live = await call('publishDraft', { id, version, overwrite: saved.isOutdated });
        onDone();
        return live;
      }),
  };
}
