import { useRef, useState } from 'react';
import { call, conflictOf, isDeclined, reasonOf, refreshAll, Refusal } from '@/components/kit/calls';
import { clearOutcome } from '@/components/kit/toasts';
import type { Message } from '@/lib/base/language';
import type { Conflict } from '@/lib/base/platform';
import { allFieldsOf, type Blueprint, checkBlueprint, fieldsOf } from '@/lib/definitions/blueprints';
import { withoutDangling } from './model/dependents';
import { finalKeys, renamed, type Renames } from './model/keys';
import { isSame, merge } from './model/merge';
import { blanksOf, type Problems, problemsOf } from './model/problems';
import type { Draft, OpenDraft, Stored } from './use-draft';

interface Outcome {
  isBusy?: boolean;
  error?: Message;
  problems?: Problems;
  /** What a colleague has saved, and where that collides with the draft. */
  stale?: { latest: Stored; conflict: Conflict };
  /** A colleague's change took something from the draft, which should be looked at first. */
  isOvertaken?: boolean;
}

export interface Saving extends Outcome {
  save: () => void;
  /** With the `keepYours` or the `keepCurrent` of the conflict. */
  settle: (side: string) => void;
  forget: () => void;
  /** Once its input is changed, a problem may no longer be true. */
  forgetProblem: (name: string) => void;
}

interface Destination {
  /** Where a new one goes. */
  channelId?: string;
  /** Ids are made from the labels in it. */
  locale: string;
  reservedIds?: string[];
  onSaved: (saved: Stored, renames: Renames, isMerged: boolean) => void;
  onProblems: (problems: Problems) => void;
}

function store(base: Stored | undefined, blueprint: Blueprint, channelId?: string): Promise<Stored> {
  if (!base) return call('createBlueprint', { blueprint, channelId });
  // A new field never gets a removed one's id, so these were brought back on purpose.
  const paths = allFieldsOf(blueprint).map(({ path }) => path);
  const restoredPaths = base.removedFields.map(({ path }) => path).filter((path) => paths.includes(path));
  return call('updateBlueprint', { id: base.id, revision: base.revision, blueprint, restoredPaths });
}

export function useSaving<Built extends Blueprint>(draft: OpenDraft<Built>, destination: Destination): Saving {
  const { channelId, locale, reservedIds = [], onSaved, onProblems } = destination;
  const [outcome, setOutcome] = useState<Outcome>({});
  const isRunning = useRef(false);

  async function send({ base, blueprint }: Draft<Built>, isMerged: boolean): Promise<Outcome> {
    const formerFields = base ? [...fieldsOf(base.blueprint), ...base.removedFields.map(({ field }) => field)] : [];
    const renames = await finalKeys(blueprint, { locale, formerFields, reservedIds });
    const sent = renamed(blueprint, renames);
    const problems = problemsOf({ ...checkBlueprint(sent), ...blanksOf(blueprint) }, blueprint);
    if (Object.keys(problems).length > 0) return { problems };
    try {
      const saved = await store(base, sent, channelId);
      await refreshAll();
      draft.replace((current) => {
        // What was changed during the save stays.
        const later = renamed(current.blueprint, renames);
        return isSame(later, sent) ? undefined : { base: saved, blueprint: later };
      });
      onSaved(saved, renames, isMerged);
      return {};
    } catch (error) {
      const conflict = conflictOf(error);
      if (conflict && base) return catchUp(base, blueprint, conflict);
      if (error instanceof Refusal && error.reason.code === 'addition_exists') {
        const latest = await call('getBlueprint', { id: error.reason.parameters.id as string });
        return rebase(latest, { ...blueprint, fields: [...fieldsOf(latest.blueprint), ...fieldsOf(blueprint)] });
      }
      const isPlaced = error instanceof Refusal && Object.keys(error.fieldErrors).length > 0;
      if (isPlaced) return { problems: problemsOf(error.fieldErrors, blueprint) };
      throw error;
    }
  }

  function rebase(latest: Stored, merged: Built): Promise<Outcome> {
    const { mended, losses } = withoutDangling(merged);
    const rebased = { base: latest, blueprint: mended };
    draft.replace(() => rebased);
    return losses.length > 0 ? Promise.resolve({ isOvertaken: true }) : send(rebased, true);
  }

  /** The server takes a blueprint as one part, so the two changes are brought together here. */
  async function catchUp(base: Stored, blueprint: Built, { collisions: [whole] }: Conflict): Promise<Outcome> {
    const latest = await call('getBlueprint', { id: base.id });
    const { merged, clashes } = merge(base.blueprint as Built, blueprint, latest.blueprint as Built);
    if (clashes.length === 0) return rebase(latest, merged);
    const collisions = clashes.map(({ path, preferred, other }) => ({
      ...whole,
      path,
      yours: preferred,
      current: other,
    }));
    return { stale: { latest, conflict: { collisions, keepYours: 'yours', keepCurrent: 'current' } } };
  }

  async function run(work: () => Promise<Outcome>): Promise<void> {
    if (isRunning.current) return;
    isRunning.current = true;
    clearOutcome();
    setOutcome({ isBusy: true });
    const ended = await work().catch((error: unknown): Outcome =>
      isDeclined(error) ? {} : { error: reasonOf(error) },
    );
    isRunning.current = false;
    setOutcome(ended);
    if (ended.problems) onProblems(ended.problems);
  }

  function settle(side: string): void {
    const { base, blueprint } = draft;
    const latest = outcome.stale?.latest;
    if (!base || !latest) return;
    const read = base.blueprint as Built;
    const theirs = latest.blueprint as Built;
    const { merged } = side === 'yours' ? merge(read, blueprint, theirs) : merge(read, theirs, blueprint);
    void run(() => rebase(latest, merged));
  }

  function forgetProblem(name: string): void {
    if (!outcome.problems?.[name]) return;
    const others = Object.entries(outcome.problems).filter(([key]) => key !== name);
    setOutcome(others.length > 0 ? { problems: Object.fromEntries(others) } : {});
  }

  return {
    ...outcome,
    forgetProblem,
    save: () => void run(() => send(draft, false)),
    settle,
    forget: () => setOutcome({}),
  };
}
