'use client';

import type { ReactNode } from 'react';
import { type Collision, type CollisionWords, ConflictView } from '@/components/kit/conflict-view';
import { textOfValue } from '@/components/kit/describe-collision';
import type { Option } from '@/components/kit/fields';
import { useTranslate } from '@/components/ui/language';
import type { Composing, Placed } from './use-composing';

export function DraftConflict({ composing }: { composing: Composing }): ReactNode {
  const t = useTranslate();
  const { conflict, settle, choices } = composing;
  if (!conflict) return null;

  function showAmong(options: Option[] = []): CollisionWords['show'] {
    return (value) => options.find(({ id }) => id === value)?.name ?? textOfValue(value, t);
  }

  function describe({ path, current }: Collision): CollisionWords {
    const [field, placedId, part, property] = path;
    if (field === 'templateId') return { label: t('Built on the template'), show: showAmong(choices?.templates) };
    if (field === 'layoutFile') return { label: t('Layout file'), show: showAmong() };
    const placed = composing.all.find(({ id }) => id === placedId) ?? (part ? undefined : (current as Placed | null));
    const { title = t('Removed'), offer } = placed ? composing.describe(placed) : {};
    if (!part) return { label: title, show: (value) => (value ? t('Changed') : t('Removed')) };
    const labels: Record<string, string> = { styleId: t('Style'), holder: t('Place'), position: t('Order') };
    return { label: `${title} · ${property ?? labels[part] ?? part}`, show: showAmong(offer?.styles) };
  }

  return <ConflictView conflict={conflict} describe={describe} onSettle={settle} />;
}
