'use client';

import type { ReactNode } from 'react';
import type { Item } from '@/components/kit/calls';
import { Badge } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import type { Message } from '@/lib/base/language';

export function JobState({ state }: Pick<Item<'listJobs'>, 'state'>): ReactNode {
  const t = useTranslate();
  return {
    pending: <Badge>{t('Pending')}</Badge>,
    running: <Badge tone="good">{t('Running')}</Badge>,
    retrying: <Badge tone="warn">{t('Will be retried')}</Badge>,
    failed: <Badge tone="bad">{t('Failed')}</Badge>,
  }[state];
}

export function JobFailure({ failure }: { failure: Message | string | null }): ReactNode {
  const t = useTranslate();
  return failure && <span className="block text-xs wrap-break-word text-danger">{t(failure)}</span>;
}
