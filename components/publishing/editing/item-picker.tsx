import { ArrowDown, ArrowUp, X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { FieldGroup } from '@/components/doui/field-group';
import { useOperation } from '@/components/kit/calls';
import { usePicker } from '@/components/kit/picker';
import { useTranslate } from '@/components/ui/language';
import type { Translate } from '@/lib/base/language';
import type { ItemChoice } from '@/lib/features/publishing';
import type { InputView, ItemPickerView } from '@/lib/rendering/doui';

const KEEP_PREVIOUS = { keepPreviousData: true };

function noteOf(t: Translate, { place, isLive }: ItemChoice): string {
  return [place, !isLive && t('Not on the site now')].filter(Boolean).join(' · ');
}

interface SearchProps {
  picker: ItemPickerView;
  chosen: ItemChoice[];
  onPick: (choice: ItemChoice) => void;
}

function Search({ picker: { search, itemId, addText }, chosen, onPick }: SearchProps): ReactNode {
  const t = useTranslate();
  // Most openings of a form leave the picker alone, and need no search.
  const [isUsed, setIsUsed] = useState(false);
  const exceptIds = [...chosen.map(({ id }) => id), ...(itemId ? [itemId] : [])];
  const input = usePicker<ItemChoice>(
    { label: addText, placeholder: t('Search to add'), isAdder: true, onPick: (choice) => choice && onPick(choice) },
    function useChoices(q) {
      const { data } = useOperation('searchChoices', isUsed ? { ...search, q, exceptIds } : undefined, KEEP_PREVIOUS);
      const offered = data?.items.filter(({ id }) => !exceptIds.includes(id));
      return offered?.map((choice) => ({ ...choice, note: noteOf(t, choice) }));
    },
  );
  return (
    <div className="lum-item-search" onFocusCapture={() => setIsUsed(true)}>
      {input}
    </div>
  );
}

/** Chooses other items, or categories, and puts them in order. */
export function ItemPicker({ view, picker }: { view: InputView; picker: ItemPickerView }): ReactNode {
  const t = useTranslate();
  const [chosen, setChosen] = useState(picker.chosen);
  const list = useRef<HTMLOListElement>(null);
  const ids = chosen.map(({ id }) => id);
  const isFull = chosen.length >= picker.maxEntries;

  function add(choice: ItemChoice): void {
    setChosen((current) => (current.some(({ id }) => id === choice.id) ? current : [...current, choice]));
  }

  /** An element loses the focus when it moves or goes. */
  function move(choice: ItemChoice, step: number, button: HTMLElement): void {
    const index = chosen.indexOf(choice);
    const neighbour = chosen[index + step];
    if (!neighbour) return;
    flushSync(() => setChosen(chosen.with(index, neighbour).with(index + step, choice)));
    button.focus();
  }

  function remove(choice: ItemChoice): void {
    flushSync(() => setChosen(chosen.filter((other) => other !== choice)));
    list.current?.closest('fieldset')?.focus();
  }

  function renderActions(choice: ItemChoice): ReactNode {
    const moves = [
      { step: -1, text: t('Move up'), Icon: ArrowUp, isAtEnd: choice === chosen[0] },
      { step: 1, text: t('Move down'), Icon: ArrowDown, isAtEnd: choice === chosen.at(-1) },
    ];
    return (
      <div className="lum-entry-actions">
        {moves.map(({ step, text, Icon, isAtEnd }) => (
          <button
            key={step}
            type="button"
            title={text}
            aria-label={`${text}: ${choice.name}`}
            aria-disabled={isAtEnd}
            onClick={({ currentTarget }) => move(choice, step, currentTarget)}
          >
            <Icon aria-hidden />
          </button>
        ))}
        <button
          type="button"
          title={t('Remove')}
          aria-label={`${t('Remove')}: ${choice.name}`}
          onClick={() => remove(choice)}
        >
          <X aria-hidden />
        </button>
      </div>
    );
  }

  return (
    <FieldGroup view={view} className="lum-item-picker">
      <input type="hidden" name={view.name} value={ids.length > 0 ? JSON.stringify(ids) : ''} />
      <ol ref={list}>
        {chosen.map((choice) => (
          <li key={choice.id}>
            <span>
              {choice.name} <small>{noteOf(t, choice)}</small>
            </span>
            {!view.isReadOnly && renderActions(choice)}
          </li>
        ))}
      </ol>
      {!isFull && !view.isReadOnly && <Search picker={picker} chosen={chosen} onPick={add} />}
    </FieldGroup>
  );
}
