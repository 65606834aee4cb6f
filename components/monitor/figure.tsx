'use client';

import type { ReactNode } from 'react';
import type { Output } from '@/components/kit/calls';
import { useNumberFormat, useTranslate } from '@/components/ui/language';

export type Counts = Output<'reportTimeline'>['occurrences'];

/** A period's total, against the period before. With `onShow`, it chooses what the chart shows. */
export function Figure({
  label,
  counts,
  isShown,
  onShow,
}: {
  label: string;
  counts: Counts;
  isShown?: boolean;
  onShow?: () => void;
}): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const percent = useNumberFormat({ style: 'percent', signDisplay: 'exceptZero' });
  const now = counts.current.total;
  const before = counts.previous.total;
  const Tag = onShow ? ('button' as const) : ('p' as const);
  return (
    <Tag aria-pressed={isShown} onClick={onShow} className="studio-figure">
      <span className="text-sm text-muted">{label}</span>{' '}
      <span className="text-2xl font-semibold tracking-tight">{count(now)}</span>{' '}
      <span className="text-xs text-muted">
        {before > 0 ? t('{0} on the period before', percent(now / before - 1)) : t('None in the period before')}
      </span>
    </Tag>
  );
}
