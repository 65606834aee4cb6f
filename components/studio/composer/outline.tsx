'use client';

import { GripVertical, LayoutTemplate } from 'lucide-react';
import type { ReactNode } from 'react';
import { asOptions, SelectField } from '@/components/kit/fields';
import { ActionMenu } from '@/components/kit/menu';
import { Badge } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { draggable, type OnDrag } from './draggable';
import type { Composing, Placed } from './use-composing';

export function Outline({ composing, onDrag }: { composing: Composing; onDrag: OnDrag }): ReactNode {
  const t = useTranslate();
  const { choices, holders, present, change } = composing;
  if (!choices) return <p className="studio-loading">{t('Loading…')}</p>;
  return (
    <>
      {holders.map((holder) => (
        <section key={holder} aria-label={holder}>
          <h2 className="studio-group-heading">
            {holder} {!choices.holders.includes(holder) && <Badge tone="warn">{t('Not in this layout')}</Badge>}
          </h2>
          <ul>
            {composing.inHolder(holder).map((placed) => (
              <Entry key={placed.id} composing={composing} placed={placed} onDrag={onDrag} />
            ))}
          </ul>
          {composing.inHolder(holder).length === 0 && <p className="px-2 py-1 text-sm text-muted">{t('Empty')}</p>}
        </section>
      ))}
      <div className="grid grid-cols-1 gap-3 border-t border-line p-1 pt-4">
        <SelectField
          label={t('Built on the template')}
          none={t('None')}
          options={choices.templates}
          value={present.templateId ?? ''}
          onChange={({ target }) => change({ templateId: target.value || null })}
        />
        <SelectField
          label={t('Layout file')}
          none={choices.inheritedLayoutFile ? t('Inherited: {0}', choices.inheritedLayoutFile) : t('Default')}
          options={asOptions(choices.layoutFiles)}
          value={present.layoutFile ?? ''}
          onChange={({ target }) => change({ layoutFile: target.value || null })}
        />
      </div>
    </>
  );
}

function Entry({ composing, placed, onDrag }: { composing: Composing; placed: Placed; onDrag: OnDrag }): ReactNode {
  const t = useTranslate();
  const { title } = composing.describe(placed);
  const isOwn = composing.isOwn(placed);
  const { holder } = placed;
  const neighbours = composing.inHolder(holder);
  const neighbour = (steps: number): Placed | undefined => neighbours[neighbours.indexOf(placed) + steps];
  const moveBefore = (steps: number) => (): void => composing.put(placed, { holder, beforeId: neighbour(steps)?.id });
  return (
    <li className="studio-placeable" {...(isOwn && draggable(onDrag, () => placed))}>
      {isOwn ? <GripVertical size={14} /> : <LayoutTemplate size={14} role="img" aria-label={t('From a template')} />}
      <button className={isOwn ? '' : 'text-muted'} onClick={() => composing.select(placed.id)}>
        {title}
      </button>
      {isOwn && (
        <ActionMenu
          label={t('Actions for {0}', title)}
          actions={[
            neighbour(-1) && { label: t('Move up'), run: moveBefore(-1) },
            neighbour(1) && { label: t('Move down'), run: moveBefore(2) },
            { label: t('Remove'), isDanger: true, run: () => composing.remove(placed) },
          ]}
        />
      )}
    </li>
  );
}
