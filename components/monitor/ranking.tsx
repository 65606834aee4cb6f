'use client';

import type { ReactNode } from 'react';
import type { Item } from '@/components/kit/calls';
import { useNumberFormat, useTranslate } from '@/components/ui/language';

interface Props {
  rows: Item<'reportTop'>[];
  empty?: string;
  nameOf?: (name: string) => string;
}

export function Ranking({ rows, empty, nameOf = String }: Props): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  if (rows.length === 0) return <p className="studio-loading">{empty ?? t('Nothing in this period.')}</p>;
  return (
    <ol className="grid grid-cols-1 gap-1 text-sm">
      {rows.map(({ value, name, note, href, count: rowCount }) => (
        <li key={value} className="flex items-center gap-3">
          <span
            className="relative flex h-8 min-w-0 flex-1 items-center gap-2 px-2"
            title={[name, note].filter(Boolean).join('\n')}
          >
            <span
              className="absolute inset-y-0 left-0 min-w-0.5 rounded bg-accent/12"
              style={{ width: `${(100 * rowCount) / (rows[0]?.count ?? 1)}%` }}
            />
            <a
              href={href}
              className="relative max-w-full shrink-0 truncate underline-offset-4 [[href]]:hover:underline"
            >
              {nameOf(name)}
            </a>{' '}
            <span className="relative truncate text-xs text-muted">{note}</span>
          </span>{' '}
          <span className="min-w-12 text-right font-medium tabular-nums">{count(rowCount)}</span>
        </li>
      ))}
    </ol>
  );
}
