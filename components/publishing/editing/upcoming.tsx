import type { ReactNode } from 'react';
import { LocalTime, useTranslate } from '@/components/ui/language';
import type { UpcomingView } from '@/lib/rendering/doui';

export function Upcoming({ view: { version, title, at, isLatest } }: { view: UpcomingView }): ReactNode {
  const t = useTranslate();
  return (
    <>
      {isLatest ? t('Goes live on') : t('Version {0}, "{1}", still goes live on', version, title)}{' '}
      <LocalTime iso={at} />
    </>
  );
}
