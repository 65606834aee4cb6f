'use client';

import { Plus, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { KindId } from '../model/kinds';
import { type KindGroup, kindWords } from './kind-words';

interface Props {
  label: string;
  name: string;
  groups: KindGroup[];
  onAdd: (kindId: KindId) => void;
}

const scrollIntoView = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'nearest' });

export function Palette({ label, name, groups, onAdd }: Props): ReactNode {
  const t = useTranslate();
  const [isOpen, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const words = kindWords(t);

  function closeOnEscape({ key }: KeyboardEvent): void {
    if (key !== 'Escape') return;
    setOpen(false);
    opener.current?.focus();
  }

  function renderKind(kindId: KindId): ReactNode {
    const { name: kindName, hint, icon: Icon } = words[kindId];
    function add(): void {
      setOpen(false);
      onAdd(kindId);
    }
    return (
      <button key={kindId} type="button" className="builder-kind" onClick={({ detail }) => detail <= 1 && add()}>
        <Icon size={16} aria-hidden />
        <span>
          {kindName} <small>{hint}</small>
        </span>
      </button>
    );
  }

  return (
    <div role="presentation" className="grid grid-cols-1 gap-2" onKeyDown={closeOnEscape}>
      <button
        ref={opener}
        type="button"
        data-name={name}
        aria-expanded={isOpen}
        className="builder-add"
        onClick={({ detail }) => detail <= 1 && setOpen(!isOpen)}
      >
        {isOpen ? <X size={16} aria-hidden /> : <Plus size={16} aria-hidden />}
        {label}
      </button>
      {isOpen && (
        <div ref={scrollIntoView} className="builder-palette">
          {groups.map((group) => (
            <div key={group.name} role="group" aria-label={group.name}>
              <p aria-hidden>{group.name}</p>
              {group.kindIds.map(renderKind)}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
