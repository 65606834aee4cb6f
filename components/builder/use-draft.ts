import { useState } from 'react';
import { type Output } from '@/components/kit/calls';
import { toast } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';
import { type Blueprint, wordsIn } from '@/lib/definitions/blueprints';
import type { Change, EditNote } from './editing';
import { withoutDangling } from './model/dependents';
import { isSame, merge } from './model/merge';
import { describeLoss } from './wording';

export type Stored = Output<'getBlueprint'>;

export interface Draft<Built> {
  /** As it was stored at the first change. A new one has none. */
  base?: Stored;
  blueprint: Built;
}

export interface OpenDraft<Built> extends Draft<Built> {
  isChanged: boolean;
  change: Change<Built>;
  discard: () => void;
  /** Without a draft, the screen shows what is stored. */
  replace: (next: (current: Draft<Built>) => Draft<Built> | undefined) => void;
}

interface Source<Built> {
  stored?: Stored;
  /** What a new one starts as. */
  blank: Built;
  locale: string;
  onChanged: (note: EditNote) => void;
}

/** A blueprint with the changes that are not yet saved. Until the first, it follows what others save. */
export function useDraft<Built extends Blueprint>({
  stored,
  blank,
  locale,
  onChanged,
}: Source<Built>): OpenDraft<Built> {
  const t = useTranslate();
  const [started, setStarted] = useState<Draft<Built>>();
  const untouched = { base: stored, blueprint: (stored?.blueprint ?? blank) as Built };
  const draft = started ?? untouched;
  const replace: OpenDraft<Built>['replace'] = (next) => setStarted((current = untouched) => next(current));

  /** What was changed since stays. */
  function undoing(before: Built, after: Built): () => Promise<void> {
    const undone = (blueprint: Built): Built => withoutDangling(merge(after, blueprint, before).merged).mended;
    return () => Promise.resolve(replace((current) => ({ ...current, blueprint: undone(current.blueprint) })));
  }

  function change(wanted: Built, note: EditNote = {}): void {
    const { mended, losses } = withoutDangling(wanted);
    const fatal = losses.find(({ of }) => of === 'title' || (note.isMove && of === 'condition'));
    if (fatal?.of === 'condition') {
      const label = wordsIn(fatal.label, locale) || t('Untitled');
      return toast({
        text: t('"{0}" must stay below the question that it depends on. Remove its condition first.', label),
        isError: true,
      });
    }
    if (fatal) return toast({ text: describeLoss(t, fatal, locale), isError: true });

    setStarted({ base: draft.base, blueprint: mended });
    onChanged(note);
    const told = [note.undoable, ...losses.map((loss) => describeLoss(t, loss, locale))].filter(Boolean);
    if (told.length > 0) toast({ text: told.join('\n'), undo: undoing(draft.blueprint, mended) });
  }

  function discard(): void {
    setStarted(undefined);
    toast({ text: t('Your changes were discarded.'), undo: () => Promise.resolve(setStarted(draft)) });
  }

  return { ...draft, isChanged: !isSame(draft.blueprint, draft.base?.blueprint ?? blank), change, discard, replace };
}
