'use client';

import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { AnswersFrame } from '@/components/builder/form/answers-frame';
import { setParameter } from '@/components/kit/address';
import { ALL_ITEMS, useOperation } from '@/components/kit/calls';
import { Loaded, Segments } from '@/components/kit/screen';
import { useLanguage, useNumberFormat, useTranslate } from '@/components/ui/language';
import { scrollLinkIntoView } from '@/components/ui/scroll-link-into-view';
import { message } from '@/lib/base/language';
import { AnswerList } from './answer-list';
import { type Inbox, stateName, STATES } from './answer-words';
import { Charts } from './charts';
import { FilterBar } from './filter-bar';
import { InboxMenus } from './inbox-menus';
import { setFilter, useFilters } from './use-filters';

function Folders({ counts }: Pick<Inbox, 'counts'>): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const { folder = 'all' } = useFilters();
  const folders = [
    { id: 'all', name: t('All') } as const,
    ...STATES.map((id) => ({ id, name: stateName(t, id) })),
    { id: 'setAside', name: t('Set aside') } as const,
  ];
  return (
    <div role="group" aria-label={t('State')} className="studio-segments answers-folders">
      {folders.map(({ id, name }) => (
        <button
          key={id}
          ref={id === folder ? scrollLinkIntoView : undefined}
          aria-pressed={id === folder}
          onClick={() => setFilter('folder', id === 'all' ? undefined : id)}
        >
          {name} <span className="ml-1.5 text-xs font-normal tabular-nums">{count(counts[id])}</span>
        </button>
      ))}
    </div>
  );
}

function Places({ inbox: { counts, capacity } }: { inbox: Inbox }): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const { confirmed, waiting, cancelled } = counts;
  const parts = [
    capacity
      ? t('Places taken: {0} of {1}', count(confirmed), count(capacity))
      : t('Registered: {0}', count(confirmed)),
    waiting > 0 && t('Waiting: {0}', count(waiting)),
    cancelled > 0 && t('Cancelled: {0}', count(cancelled)),
  ];
  return <p className="text-sm text-muted">{parts.filter(Boolean).join(' · ')}</p>;
}

function InboxView({ inbox }: { inbox: Inbox }): ReactNode {
  const t = useTranslate();
  const { folder } = useFilters();
  const { id, name, blueprintId, counts, choices, keepDays } = inbox;
  const assignees = useOperation('listAssignees', { id, ...ALL_ITEMS }).data?.items ?? [];
  const hasCharts = choices.length > 0;
  const view = useSearchParams().get('view') === 'charts' && hasCharts ? 'charts' : 'list';
  const views = [
    { id: 'list', name: t('List') },
    { id: 'charts', name: t('Charts') },
  ];
  return (
    <AnswersFrame serviceInstanceId={id} name={name} builtId={blueprintId} actions={<InboxMenus inbox={inbox} />}>
      <div className="grid grid-cols-1 gap-4">
        <div className="flex flex-wrap items-center justify-between gap-3">
          <Folders counts={counts} />
          {inbox.hasRegistrations && <Places inbox={inbox} />}
        </div>
        <FilterBar inbox={inbox} assignees={assignees}>
          {hasCharts && (
            <Segments
              label={t('View')}
              value={view}
              options={views}
              onChange={(chosen) => setParameter('view', chosen === 'list' ? undefined : chosen)}
            />
          )}
        </FilterBar>
        {folder === 'setAside' && (
          <p className="lum-hint">
            {t('These may be spam. Until you accept one, it takes no place and nobody gets a mail about it.')}
          </p>
        )}
        {view === 'charts' ? <Charts inbox={inbox} /> : <AnswerList inbox={inbox} assignees={assignees} />}
        {keepDays && (
          <p className="text-xs text-muted">{t(message('answers_kept', { days: keepDays, from: inbox.keptFrom }))}</p>
        )}
      </div>
    </AnswersFrame>
  );
}

export function InboxScreen({ formId }: { formId: string }): ReactNode {
  const described = useOperation('describeInbox', { id: formId, language: useLanguage() });
  return <Loaded from={described}>{(inbox) => <InboxView inbox={inbox} />}</Loaded>;
}
