'use client';

import type { ReactNode } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import type { Output } from '@/components/kit/calls';
import { Loaded, Sections } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { EventDefinitions } from './event-definitions';
import { EventReport } from './event-report';
import { Goals } from './goals/goals';
import { MonitorSettings } from './monitor-settings';
import { Overview } from './overview';
import { PeriodFilter } from './period-filter';
import { Projects } from './projects';
import { usePeriod } from './use-period';
import { useReportChannels } from './use-report-channels';

export function Analytics(): ReactNode {
  const t = useTranslate();
  return (
    <>
      <ScreenHeading title={t('Analytics')} />
      <Loaded from={useReportChannels()}>{(channels) => <Reports {...channels} />}</Loaded>
    </>
  );
}

function Reports({ items, isAdministrator }: Output<'listReportChannels'>): ReactNode {
  const t = useTranslate();
  const [period, setPeriod] = usePeriod(items);
  if (items.length === 0) {
    return <p className="studio-empty">{t('Reports are for those who edit a section’s content.')}</p>;
  }
  const withPeriodFilter = (report: ReactNode): ReactNode => (
    <>
      <PeriodFilter channels={items} period={period} onChange={setPeriod} />
      {report}
    </>
  );
  const definitions = (
    <>
      <EventDefinitions />
      <Projects />
    </>
  );
  return (
    <Sections
      sections={[
        { id: 'overview', label: t('Overview'), content: withPeriodFilter(<Overview period={period} />) },
        { id: 'goals', label: t('Goals'), content: withPeriodFilter(<Goals channels={items} period={period} />) },
        { id: 'events', label: t('Events'), content: withPeriodFilter(<EventReport period={period} />) },
        isAdministrator && { id: 'definitions', label: t('Definitions'), content: definitions },
        isAdministrator && { id: 'settings', label: t('Privacy and rules'), content: <MonitorSettings /> },
      ]}
    />
  );
}
