'use client';

import { type ReactNode, useState } from 'react';
import { type Input, useOperation } from '@/components/kit/calls';
import { Loaded } from '@/components/kit/screen';
import { deviceNames } from '@/components/studio/site/page-link-dialog';
import { useLanguage, useNumberFormat, useTranslate } from '@/components/ui/language';
import { languageTag } from '@/lib/base/language';
import { ExportButton } from './export-button';
import { Figure } from './figure';
import { Ranking } from './ranking';
import { TimeChart } from './time-chart';
import type { Period } from './use-period';

export const AUTO_REFRESH = { keepPreviousData: true, refreshInterval: 30_000 };

export function Overview({ period }: { period: Period }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const count = useNumberFormat();
  const [showsVisitors, setShowsVisitors] = useState(true);
  const live = useOperation('reportLive', { channelId: period.channelId }, { refreshInterval: 10_000 }).data;
  const regions = new Intl.DisplayNames(languageTag(language), { type: 'region' });
  const devices: Record<string, string> = deviceNames(t);
  return (
    <>
      <section aria-label={t('Over time')} className="studio-card">
        <Loaded from={useOperation('reportTimeline', period, AUTO_REFRESH)}>
          {({ occurrences, visitors = occurrences, ...days }) => (
            <>
              <div className="flex flex-wrap items-start gap-2">
                <Figure
                  label={t('Visitors')}
                  counts={visitors}
                  isShown={showsVisitors}
                  onShow={() => setShowsVisitors(true)}
                />
                <Figure
                  label={t('Page views')}
                  counts={occurrences}
                  isShown={!showsVisitors}
                  onShow={() => setShowsVisitors(false)}
                />
                <p className="ml-auto flex h-8 items-center gap-2 text-sm" title={t('In the last five minutes')}>
                  <span className={`size-2 rounded-full ${live?.visitors ? 'bg-emerald-500' : 'bg-field'}`} />
                  {t('Here now: {0}', live ? count(live.visitors) : '…')}
                </p>
                <ExportButton name={t('Over time')} report={period} />
              </div>
              <TimeChart
                label={showsVisitors ? t('Visitors') : t('Page views')}
                counts={showsVisitors ? visitors : occurrences}
                {...days}
              />
            </>
          )}
        </Loaded>
      </section>
      <div className="grid grid-cols-1 gap-5 md:grid-cols-2">
        <Top period={period} dimension="pages" title={t('Pages')} />
        <Top period={period} dimension="content" title={t('Content')} />
        <Top
          period={period}
          dimension="sources"
          title={t('Sources')}
          nameOf={(name) => (name === 'direct' ? t('Direct') : name)}
        />
        <Top
          period={period}
          dimension="campaigns"
          title={t('Campaigns')}
          empty={t('No visit came by a link with utm_campaign.')}
        />
        <Top period={period} dimension="devices" title={t('Devices')} nameOf={(name) => devices[name] ?? name} />
        <Top
          period={period}
          dimension="countries"
          title={t('Countries')}
          nameOf={(code) => (/^[A-Z]{2}$/.test(code) && regions.of(code)) || code}
          empty={t('Countries need a MaxMind file, named by PORTICO_GEOIP_FILE.')}
        />
        <Top period={period} dimension="downloads" title={t('Downloads')} />
        <Top period={period} dimension="searches" title={t('Searches')} />
      </div>
    </>
  );
}

interface TopProps {
  period: Period;
  dimension: Input<'reportTop'>['dimension'];
  title: string;
  empty?: string;
  nameOf?: (name: string) => string;
}

function Top({ period, dimension, title, ...ranking }: TopProps): ReactNode {
  return (
    <section aria-label={title} className="studio-card content-start gap-2">
      <div className="flex items-center justify-between">
        <h2 className="font-semibold">{title}</h2>
        <ExportButton name={title} report={{ ...period, dimension }} />
      </div>
      <Loaded from={useOperation('reportTop', { ...period, dimension }, AUTO_REFRESH)}>
        {({ items }) => <Ranking rows={items} {...ranking} />}
      </Loaded>
    </section>
  );
}
