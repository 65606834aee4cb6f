import { type ReactNode, useEffect, useRef } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { Block } from '@/lib/definitions/fields';
import type { BlockTypeView } from '@/lib/rendering/doui';
import { BlockIcon } from '../block-icon';
import { useEditing } from '../editing';
import { setChoice } from '../model/commands';
import { slotsOf } from '../model/paths';
import { SlotInput } from './slot-input';

function Choice({ block, choice }: { block: Block; choice: BlockTypeView['choices'][number] }): ReactNode {
  const { store } = useEditing();
  const { id, name, options } = choice;
  const chosen = options.find(({ value }) => value === block.choices?.[id]) ?? options[0];
  return (
    <fieldset className="lum-field">
      <legend>{name}</legend>
      <div className="studio-segments flex-wrap">
        {options.map((option) => (
          <button
            key={option.value}
            type="button"
            aria-pressed={option === chosen}
            onClick={() => setChoice(store, block.id, id, option.value)}
          >
            {option.text}
          </button>
        ))}
      </div>
    </fieldset>
  );
}

function focusInput(panel: HTMLElement, path?: string): void {
  const slot = [...panel.querySelectorAll<HTMLElement>('[data-path]')].find(({ dataset }) => dataset.path === path);
  slot?.closest('details')?.setAttribute('open', '');
  const inputs =
    slot?.querySelectorAll<HTMLElement>('input, select, textarea, button, summary, [contenteditable]') ?? [];
  ([...inputs].find((input) => input.checkVisibility()) ?? panel).focus();
}

export function BlockSettings({ block }: { block: Block }): ReactNode {
  const t = useTranslate();
  const { state, canvas } = useEditing();
  const { selection, tree } = state;
  const type = tree.types.get(block.type);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (selection?.focus === 'panel' && element.current) focusInput(element.current, selection.path);
  }, [selection]);

  useEffect(() => {
    const panel = element.current;
    /** Enter would send the form. */
    function returnToPage(event: KeyboardEvent): void {
      const isDone = event.key === 'Escape' || (event.key === 'Enter' && event.target instanceof HTMLInputElement);
      if (!isDone || event.isComposing || (event.target as Element).closest('dialog')) return;
      event.preventDefault();
      canvas?.resume();
    }
    panel?.addEventListener('keydown', returnToPage);
    return () => panel?.removeEventListener('keydown', returnToPage);
  }, [canvas]);

  return (
    <div ref={element} tabIndex={-1} className="lum-panel-fields outline-none">
      <div>
        <h2 className="flex items-center gap-2 font-semibold">
          <BlockIcon name={type?.icon} />
          {type?.name ?? block.type}
        </h2>
        <p className="lum-hint mt-1">
          {type ? type.description : t('It is kept as it is. You can move it or delete it.')}
        </p>
      </div>
      {slotsOf(type?.fields ?? []).map((slot) => (
        <SlotInput key={slot.path} block={block} slot={slot} />
      ))}
      {type?.choices.map((choice) => (
        <Choice key={choice.id} block={block} choice={choice} />
      ))}
    </div>
  );
}
