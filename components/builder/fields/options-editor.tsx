'use client';

import { Plus, X } from 'lucide-react';
import { type ClipboardEvent, type KeyboardEvent, type ReactNode, use } from 'react';
import { FieldErrors } from '@/components/kit/form';
import { toast } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';
import { MAX_OPTIONS } from '@/lib/definitions/blueprints';
import { type Change, useEditing } from '../editing';
import { ProblemsAt } from '../inputs';
import { newOption } from '../model/kinds';
import { type Direction, moved } from '../model/lists';
import type { Option } from '../model/outline';
import { withText } from '../model/words';
import { directionOf, MoveButtons } from '../move-buttons';

const MAX_LABEL_LENGTH = 200;

interface Props {
  path: string;
  options: Option[];
  onChange: Change<Option[]>;
}

export function OptionsEditor({ path, options, onChange }: Props): ReactNode {
  const t = useTranslate();
  const { locale, textOf } = useEditing();
  const problems = use(FieldErrors);
  const nameOf = ({ value }: Option): string => `${path}.${value}.label`;
  const isFull = options.length >= MAX_OPTIONS;

  function insert(index: number): void {
    if (isFull) return;
    const option = newOption();
    onChange(options.toSpliced(index, 0, option), { focus: nameOf(option) });
  }

  /** Lines go into the options that have no text in this language yet, so a translated list can be pasted too. */
  function paste(event: ClipboardEvent, index: number): void {
    const pasted = event.clipboardData.getData('text').split(/[\r\n]+/);
    const lines = pasted.map((line) => line.trim().slice(0, MAX_LABEL_LENGTH)).filter(Boolean);
    if (lines.length < 2) return;
    event.preventDefault();
    const changed = [...options];
    const start = options[index]?.label[locale] ? index + 1 : index;
    for (const [offset, line] of lines.entries()) {
      const at = start + offset;
      const blank = changed[at];
      if (blank && !blank.label[locale]) changed[at] = { ...blank, label: withText(blank.label, locale, line) };
      else changed.splice(at, 0, newOption({ [locale]: line }));
    }
    if (changed.length > MAX_OPTIONS) {
      return toast({
        text: t('That would make {0} options. There can be {1}.', changed.length, MAX_OPTIONS),
        isError: true,
      });
    }
    const last = changed[start + lines.length - 1];
    onChange(changed, { focus: last && nameOf(last) });
  }

  function move(index: number, direction: Direction, focus: string): void {
    onChange(moved(options, index, direction), { focus });
  }

  function onKeyDown(event: KeyboardEvent, option: Option, index: number): void {
    const direction = directionOf(event);
    if (direction) return move(index, direction, nameOf(option));
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    const next = options[index + 1];
    if (next && !textOf(next.label)) onChange(options, { focus: nameOf(next) });
    else insert(index + 1);
  }

  function renderOption(option: Option, index: number): ReactNode {
    const place = t('Option {0}', index + 1);
    const label = textOf(option.label) || place;
    const name = nameOf(option);
    const retitle = (text: string): Option => ({ ...option, label: withText(option.label, locale, text) });
    return (
      <li key={option.value}>
        <div className="flex items-center">
          <input
            name={name}
            aria-label={place}
            aria-invalid={name in problems || undefined}
            placeholder={label}
            autoComplete="off"
            maxLength={MAX_LABEL_LENGTH}
            className="studio-search mr-1 h-9 min-w-0 aria-invalid:border-danger"
            value={option.label[locale] ?? ''}
            onChange={({ target }) => onChange(options.with(index, retitle(target.value)))}
            onPaste={(event) => paste(event, index)}
            onKeyDown={(event) => onKeyDown(event, option, index)}
          />
          <MoveButtons
            label={label}
            path={`${path}.${option.value}`}
            canMove={(direction) => options[index + direction] !== undefined}
            onMove={(direction, focus) => move(index, direction, focus)}
          />
          <button
            type="button"
            aria-label={t('Remove {0}', label)}
            className="studio-icon-button"
            disabled={options.length === 1}
            onClick={({ detail }) =>
              detail <= 1 && onChange(options.toSpliced(index, 1), { undoable: t('"{0}" was removed.', label) })
            }
          >
            <X size={16} aria-hidden />
          </button>
        </div>
        <ProblemsAt name={`${path}.${option.value}`} isDeep />
      </li>
    );
  }

  return (
    <fieldset className="grid max-w-xl min-w-0 grid-cols-1 gap-1.5">
      <legend className="mb-1.5 text-sm font-medium">{t('Options')}</legend>
      <ol className="grid grid-cols-1 gap-1.5">{options.map(renderOption)}</ol>
      <ProblemsAt name={path} />
      {!isFull && (
        <button type="button" className="builder-add" onClick={({ detail }) => detail <= 1 && insert(options.length)}>
          <Plus size={16} aria-hidden />
          {t('Add an option')}
        </button>
      )}
      <p className="lum-hint">{t('Paste a list to add an option for each line. There can be {0}.', MAX_OPTIONS)}</p>
    </fieldset>
  );
}
