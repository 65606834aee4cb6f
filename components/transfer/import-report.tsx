'use client';

import type { ReactNode } from 'react';
import type { Output } from '@/components/kit/calls';
import { entityNames } from '@/components/kit/change-labels';
import { Badge } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { describeFields } from './describe-fields';

const TONES: Record<string, 'good' | 'warn'> = { add: 'good', remove: 'warn', conflict: 'warn', missing: 'warn' };

export function ImportReport({ report: { lines, counts, names = {} } }: { report: Output<'importFile'> }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const actions = {
    add: t('Add'),
    change: t('Change'),
    remove: t('Remove'),
    unchanged: t('Unchanged'),
    conflict: t('Conflict'),
    missing: t('Missing'),
    note: t('Note'),
  };
  const kinds: Record<string, string> = {
    ...entityNames(t),
    item: t('Item'),
    style: t('Style'),
    template: t('Template'),
    service: t('Service'),
    contentType: t('Content type'),
    addedFields: t('Added fields'),
    form: t('Form'),
    project: t('Project'),
    goal: t('Goal'),
    locale: t('Language'),
    theme: t('Theme'),
    layout: t('Layout file'),
    workflow: t('Workflow'),
    interface: t('Interface'),
    reference: t('Link'),
  };
  const totals = Object.entries(actions).flatMap(([action, name]) => {
    const sum = counts.reduce((total, entry) => total + (entry.action === action ? entry.count : 0), 0);
    return sum > 0 && action !== 'note' ? `${name}: ${sum}` : [];
  });
  return (
    <>
      <p className="text-sm font-medium">{totals.join(' · ')}</p>
      {lines.length > 0 && (
        <ul
          // eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls
          tabIndex={0}
          aria-label={t('Plan')}
          className="max-h-96 divide-y divide-line overflow-y-auto rounded-lg border border-line px-3 text-sm"
        >
          {lines.map(({ action, kind, name, detail, reason, fields = [], isError }, index) => (
            <li key={index} className="grid grid-cols-[5.5rem_minmax(0,1fr)] items-start gap-x-2 py-2 wrap-anywhere">
              <span>
                <Badge tone={isError ? 'bad' : TONES[action]}>{actions[action]}</Badge>
              </span>
              <div>
                <span className="text-muted">{kinds[kind] ?? kind}</span> {reason && !detail ? t(reason) : name}{' '}
                {detail && <p className="text-xs text-muted">{reason ? t(reason) : detail}</p>}
                {describeFields({ t, language }, fields, names).map(({ label, before, after }, place) => (
                  <p key={place} className="mt-1 text-xs">
                    <span className="text-muted">{label}:</span> <del>{before}</del> →{' '}
                    <ins className="no-underline">{after}</ins>
                  </p>
                ))}
              </div>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
