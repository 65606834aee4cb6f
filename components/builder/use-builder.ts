import { useRouter, useSearchParams } from 'next/navigation';
import { useEffect, useState } from 'react';
import { setParameter } from '@/components/kit/address';
import { toast } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';
import { useLeavingWarning } from '@/components/ui/use-leaving-warning';
import { type Blueprint, type Words, wordsIn } from '@/lib/definitions/blueprints';
import type { Editing, EditNote } from './editing';
import type { Renames } from './model/keys';
import { type OpenDraft, type Stored, useDraft } from './use-draft';
import { type Saving, useSaving } from './use-saving';

export type Locales = [string, ...string[]];

interface Setup<Built> {
  stored?: Stored;
  blank: Built;
  locales: Locales;
  channelId?: string;
  reservedIds?: string[];
  /** The tab that has the input with this name. */
  tabOf: (name: string) => string;
  /** Where the screen goes on once it is made. */
  hrefOfNew?: (created: Stored) => string;
}

/** All that a builder's screen holds. */
export interface Builder<Built> {
  draft: OpenDraft<Built>;
  saving: Saving;
  editing: Editing;
  locales: Locales;
  setLocale: (locale: string) => void;
  tab: string | null;
  setTab: (tab: string) => void;
  reveal: (name: string) => void;
  announcement?: string;
  /** It has just been made, and its own screen is loading. */
  isLeaving: boolean;
}

/** The input with that name, or else the nearest thing that it is a part of. */
function findNamed(name: string): HTMLElement | null {
  const names = [name, `${name}.head`].map((each) => CSS.escape(each));
  const element = document.querySelector<HTMLElement>(
    names.map((each) => `[name=${each}], [data-name=${each}]`).join(),
  );
  return element ?? (name.includes('.') ? findNamed(name.slice(0, name.lastIndexOf('.'))) : null);
}

function useFocus(note: EditNote): void {
  useEffect(() => {
    const name = note.reveal ?? note.focus;
    const element = name && findNamed(name);
    if (!element) return;
    element.closest('details')?.setAttribute('open', '');
    element.focus();
    // A menu that is still closing takes the focus back.
    const frame = requestAnimationFrame(() => element.focus());
    return () => cancelAnimationFrame(frame);
  }, [note]);
}

export function useBuilder<Built extends Blueprint>(setup: Setup<Built>): Builder<Built> {
  const { stored, blank, locales, channelId, reservedIds, tabOf, hrefOfNew } = setup;
  const t = useTranslate();
  const router = useRouter();
  const [locale, setLocale] = useState(locales[0]);
  const [openPath, setOpenPath] = useState<string>();
  const [note, setNote] = useState<EditNote>({});
  const [tab, showTab] = useState(useSearchParams().get('tab'));
  const [isLeaving, setLeaving] = useState(false);
  useFocus(note);

  function setTab(wanted: string): void {
    showTab(wanted);
    setParameter('tab', wanted);
  }

  function onChanged(given: EditNote): void {
    if (given.reveal) setOpenPath(given.reveal);
    setNote(given);
  }

  function reveal(name: string): void {
    setTab(tabOf(name));
    onChanged({ reveal: name });
  }

  function onSaved(saved: Stored, renames: Renames, isMerged: boolean): void {
    if (!stored && hrefOfNew) {
      setLeaving(true);
      return router.replace(hrefOfNew(saved));
    }
    setOpenPath((path) => path?.replace(/[^.]+/g, (key) => renames.get(key) ?? key));
    toast({ text: isMerged ? t('Saved, together with what was changed meanwhile.') : t('Saved.') });
    // The side bar shows names and icons.
    router.refresh();
  }

  const draft = useDraft({ stored, blank, locale, onChanged });
  const saving = useSaving(draft, {
    channelId,
    locale: locales[0],
    reservedIds,
    onSaved,
    onProblems: (problems) => reveal(Object.keys(problems)[0] ?? ''),
  });
  useLeavingWarning(() => draft.isChanged, t('Leave without saving your changes?'));

  const textOf = (words: Words | undefined): string => wordsIn(words, locale);
  const editing: Editing = {
    locale,
    textOf,
    labelOf: ({ label }) => textOf(label) || t('Untitled'),
    openPath,
    setOpenPath,
  };
  return {
    draft,
    saving,
    editing,
    locales,
    setLocale,
    tab,
    setTab,
    reveal,
    isLeaving,
    announcement: note.announcement,
  };
}
