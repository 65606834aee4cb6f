'use client';

import type { ReactNode } from 'react';
import type { SWRResponse } from 'swr';
import { type Output, useOperation } from '@/components/kit/calls';
import { Card, Loaded } from '@/components/kit/screen';
import { useNumberFormat, useTranslate } from '@/components/ui/language';
import { ExportButton } from '../export-button';
import { Figure } from '../figure';
import { TimeChart } from '../time-chart';
import type { Period } from '../use-period';
import { FormExits } from './form-exits';
import { Rate, RateTable } from './rate-table';
import type { Goal } from './type-names';

type Report = Omit<Period, 'channelId'> & { id: string };

export const reportOf = ({ id }: Goal, { days, from, until }: Period): Report => ({ id, days, from, until });

export function useGoalReport(report: Report): SWRResponse<Output<'reportGoal'>, Error> {
  return useOperation('reportGoal', report, { keepPreviousData: true });
}

export function GoalReport(props: { goal: Goal; report: Report; channelName: string }): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const { goal, report, channelName } = props;
  return (
    <Loaded from={useGoalReport(report)}>
      {({ completions, conversions, visitors, rate, sources, campaigns, days, previousDays }) => (
        <>
          <Card title={goal.name}>
            <div className="flex flex-wrap items-start gap-x-10 gap-y-3">
              <p className="studio-figure">
                <span className="text-sm text-muted">{t('Conversion rate')}</span>{' '}
                <span className="text-2xl font-semibold tracking-tight">
                  <Rate value={rate} />
                </span>{' '}
                <span className="text-xs text-muted">
                  {t('{0} of {1} visitors to {2}', count(conversions), count(visitors), channelName)}
                </span>
              </p>
              <Figure label={t('Times reached')} counts={completions} />
            </div>
            <TimeChart label={t('Times reached')} counts={completions} days={days} previousDays={previousDays} />
          </Card>
          <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-2">
            <Origins by="sources" rows={sources} report={report} />
            <Origins by="campaigns" rows={campaigns} report={report} />
          </div>
          {goal.type === 'form' && goal.target && <FormExits report={report} />}
        </>
      )}
    </Loaded>
  );
}

interface OriginsProps {
  by: 'sources' | 'campaigns';
  rows: Output<'reportGoal'>['sources'];
  report: Report;
}

function Origins({ by, rows, report }: OriginsProps): ReactNode {
  const t = useTranslate();
  const { title, heading, empty } = {
    sources: { title: t('Sources'), heading: t('Came from'), empty: t('Nothing in this period.') },
    campaigns: {
      title: t('Campaigns'),
      heading: t('Campaign'),
      empty: t('No visit came by a link with utm_campaign.'),
    },
  }[by];
  function nameOf(value: string): string {
    if (value === '') return t('Not known');
    return by === 'sources' && value === 'direct' ? t('Direct') : value;
  }
  return (
    <Card title={title} actions={<ExportButton name={title} report={{ ...report, by }} />}>
      {rows.length === 0 ? (
        <p className="studio-loading">{empty}</p>
      ) : (
        <RateTable
          label={title}
          headings={[heading, t('Visits'), t('Conversions'), t('Rate')]}
          rows={rows.map(({ value, visits, conversions, rate }) => ({
            id: value,
            name: nameOf(value),
            whole: visits,
            part: conversions,
            rate,
          }))}
        />
      )}
    </Card>
  );
}
