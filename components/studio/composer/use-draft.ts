import { useRef, useState } from 'react';
import { call, type Output } from '@/components/kit/calls';
import { toastFailure } from '@/components/kit/toasts';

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
  discard: () => void;
  publish: (onDone: () => void) => void;
}

/** A change shows at once, and is saved after those before it. A refusal takes it back, with all that came after it. */
export function useDraft(id: string, initialDraft: Draft): DraftEditing {
  const [history, setHistory] = useState<History>({ past: [], present: initialDraft, future: [] });
  const [saved, setSaved] = useState(initialDraft);
  const [pendingCount, setPendingCount] = useState(0);
  const saves = useRef({ last: initialDraft, queue: Promise.resolve(), refusals: 0 });
  const { past, present, future } = history;

  function enqueue(work: (version: string) => Promise<Draft>): void {
    const { current } = saves;
    const { refusals: refusalsAtStart } = current;
    setPendingCount((count) => count + 1);
    current.queue = current.queue.then(async () => {
      try {
        // Work that was queued before a refusal is skipped.
        if (refusalsAtStart === current.refusals) current.last = await work(current.last.version);
      } catch (error) {
        toastFailure(error);
        const fresh = await call('getDraft', { id }).catch(() => current.last);
        setHistory(fresh.version === current.last.version ? history : { past: [], present: fresh, future: [] });
        current.refusals += 1;
        current.last = fresh;
      }
      setSaved(current.last);
      setPendingCount((count) => count - 1);
    });
  }

  function goTo(next: History): void {
    const { templateId, layoutFile, interfaceInstances } = next.present;
    setHistory(next);
    enqueue((version) => call('saveDraft', { id, version, templateId, layoutFile, interfaceInstances }));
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
    discard: () =>
      enqueue(async () => {
        const live = await call('discardDraft', { id });
        setHistory(historyWith(live));
        return live;
      }),
    publish: (onDone) =>
      enqueue(async (version) => {
        const live = await call('publishDraft', { id, version, overwrite: saved.isOutdated });
        onDone();
        return live;
      }),
  };
}
