'use client';

import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { NameWithNote, PrincipalName } from './names';
import { GroupPicker, PrincipalPicker } from './picker';

interface Props {
  name: string;
  label: string;
  targetId?: string;
  kind?: 'user' | 'group';
  /** Offers the groups of every channel, and no users. */
  isAnyGroup?: boolean;
  ids?: string[];
}

/** Any number of users and groups, as a field of a form. */
export function PrincipalsField({ name, ids: initialIds = [], isAnyGroup, ...picker }: Props): ReactNode {
  const t = useTranslate();
  const [ids, setIds] = useState(initialIds);
  const [names, setNames] = useState<Record<string, ReactNode>>({});
  const Picker = isAnyGroup ? GroupPicker : PrincipalPicker;
  function add(choice?: { id: string; name: string; note?: string }): void {
    if (!choice) return;
    setIds([...new Set([...ids, choice.id])]);
    setNames({ ...names, [choice.id]: <NameWithNote of={choice} /> });
  }
  return (
    <div className="grid grid-cols-1 gap-2">
      <Picker {...picker} isAdder onPick={add} />
      <ul className="flex flex-wrap gap-1.5 text-sm empty:hidden">
        {ids.map((id) => (
          <li key={id} className="flex items-center rounded-md bg-ink/8 pl-2.5">
            <input type="hidden" name={name} value={id} />
            {names[id] ?? <PrincipalName id={id} targetId={picker.targetId} />}
            <button
              type="button"
              aria-label={t('Remove')}
              className="studio-icon-button"
              onClick={() => setIds(ids.filter((otherId) => otherId !== id))}
            >
              <X size={14} />
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
