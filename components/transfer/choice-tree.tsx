'use client';

import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Item } from '@/components/kit/calls';
import { KIND_ICONS } from '@/components/kit/names';
import { useTranslate } from '@/components/ui/language';

type Choice = Item<'listExportChoices'>;

interface Props {
  choices: Choice[];
  skipped: string[];
  onChange: (skipped: string[]) => void;
  /** For an import, in which a channel's own settings can be left as they are. */
  offersProperties?: boolean;
}

export function ChoiceTree(props: Props): ReactNode {
  const t = useTranslate();
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1.5 text-sm font-medium">{t('What to include')}</legend>
      <ul className="max-h-80 overflow-y-auto rounded-lg border border-line p-2 text-sm">
        <Branches {...props} parentId={null} isParentSkipped={false} />
      </ul>
    </fieldset>
  );
}

function Branches(props: Props & { parentId: string | null; isParentSkipped: boolean }): ReactNode {
  const siblings = props.choices.filter(({ parentId }) => parentId === props.parentId);
  return siblings.map((choice) => (
    <Branch key={choice.id} {...props} choice={choice} startsOpen={!props.parentId && siblings.length === 1} />
  ));
}

function Branch({
  choice,
  startsOpen,
  isParentSkipped,
  ...props
}: Props & { choice: Choice; startsOpen: boolean; isParentSkipped: boolean }): ReactNode {
  const t = useTranslate();
  const [isOpen, setOpen] = useState(startsOpen);
  const { id, kind, name } = choice;
  const { skipped, onChange } = props;
  const Icon = KIND_ICONS[choice.kind];
  const renderCheckbox = (key: string, isDisabled: boolean): ReactNode => (
    <input
      type="checkbox"
      className="shrink-0"
      disabled={isDisabled}
      checked={!isParentSkipped && !skipped.includes(id) && !skipped.includes(key)}
      onChange={({ target }) =>
        onChange(target.checked ? skipped.filter((skippedKey) => skippedKey !== key) : [...skipped, key])
      }
    />
  );
  return (
    <li>
      <div className="flex h-8 items-center">
        {kind === 'channel' ? (
          <button
            type="button"
            className="studio-icon-button w-6"
            aria-expanded={isOpen}
            aria-label={t('What {0} holds', name)}
            onClick={() => setOpen(!isOpen)}
          >
            <ChevronRight size={14} className={isOpen ? 'rotate-90' : ''} />
          </button>
        ) : (
          <span className="w-6 shrink-0" />
        )}
        <label className="flex min-w-0 items-center gap-2">
          {renderCheckbox(id, isParentSkipped || startsOpen)} <Icon size={16} className="shrink-0 text-muted" />{' '}
          <span className="truncate">{name}</span>
        </label>
      </div>
      {isOpen && (
        <ul className="pl-6">
          {props.offersProperties && (
            <li>
              <label className="flex h-8 items-center gap-2 pl-6 text-muted">
                {renderCheckbox(`${id}:properties`, isParentSkipped || skipped.includes(id))}{' '}
                {t('Its own settings and groups')}
              </label>
            </li>
          )}
          <Branches {...props} parentId={id} isParentSkipped={isParentSkipped || skipped.includes(id)} />
        </ul>
      )}
    </li>
  );
}
