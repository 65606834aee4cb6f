import type { ReactNode } from 'react';
import type { Item } from '@/components/kit/calls';
import { Badge } from '@/components/kit/screen';
import { useNumberFormat, useTranslate } from '@/components/ui/language';

/** What is worth knowing of a form at a glance. */
export function FormStatus({ counts, availability, capacity }: Item<'summarizeForms'>): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const parts = [
    capacity
      ? t('Places taken: {0} of {1}', count(counts.confirmed), count(capacity))
      : t('Answers: {0}', count(counts.all)),
    counts.waiting > 0 && t('Waiting: {0}', count(counts.waiting)),
    counts.setAside > 0 && t('Set aside: {0}', count(counts.setAside)),
  ];
  return (
    <span className="flex flex-wrap items-center gap-x-2 gap-y-1">
      {parts.filter(Boolean).join(' · ')}{' '}
      {availability === 'closed' && <Badge tone="warn">{t('Registration has closed')}</Badge>}
      {availability === 'notYetOpen' && <Badge tone="warn">{t('Not open yet')}</Badge>}{' '}
      {counts.new > 0 && <Badge tone="good">{t('New: {0}', count(counts.new))}</Badge>}
    </span>
  );
}
