'use client';

import { type ReactNode, useState } from 'react';
import { ALL_ITEMS, call, type Item, useOperation } from '@/components/kit/calls';
import { ConfirmRemoval, useDialog } from '@/components/kit/dialogs';
import { ActionMenu } from '@/components/kit/menu';
import { Badge, Card, Loaded } from '@/components/kit/screen';
import { Table } from '@/components/kit/table';
import { useLanguage, useNumberFormat, useTranslate } from '@/components/ui/language';
import type { Period } from '../use-period';
import { GoalDialog } from './goal-dialog';
import { GoalReport, reportOf, useGoalReport } from './goal-report';
import { Rate } from './rate-table';
import { type Goal, typeNames } from './type-names';

type Channel = Item<'listReportChannels'>;

/** A channel and those below it. The list is in the order of the tree. */
function branchOf(channels: Channel[], id?: string): Channel[] {
  const [top, ...later] = channels.slice(channels.findIndex((channel) => channel.id === id));
  if (!top) return [];
  const end = later.findIndex(({ depth }) => depth <= top.depth);
  return [top, ...(end === -1 ? later : later.slice(0, end))];
}

export function Goals({ channels, period }: { channels: Channel[]; period: Period }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  const [shownId, setShownId] = useState<string>();
  const list = useOperation('listGoals', { channelId: period.channelId, language: useLanguage(), ...ALL_ITEMS });
  const shown = list.data?.items.find(({ id }) => id === shownId) ?? list.data?.items[0];
  const managed = branchOf(channels, period.channelId).filter(({ isManaged }) => isManaged);
  const edit = (goal?: Goal): void =>
    openDialog(<GoalDialog {...dialogProps} goal={goal} channels={managed} onSaved={setShownId} />);
  const remove = ({ id, name }: Goal): void =>
    openDialog(
      <ConfirmRemoval {...dialogProps} name={name} submit={() => call('deleteGoal', { id })}>
        {t('What was recorded stays, so the same goal can be set again.')}
      </ConfirmRemoval>,
    );
  const nameOf = ({ id, name }: Goal): ReactNode => (
    <button
      aria-pressed={id === shown?.id}
      className="studio-link cursor-pointer text-left aria-pressed:font-semibold"
      onClick={() => setShownId(id)}
    >
      {name}
    </button>
  );
  const menuOf = (goal: Goal): ReactNode =>
    goal.canChange && (
      <ActionMenu
        label={t('Actions for {0}', goal.name)}
        actions={[
          { label: t('Edit'), run: () => edit(goal) },
          { label: t('Remove'), isDanger: true, run: () => remove(goal) },
        ]}
      />
    );
  const addButton = (
    <button className="lum-button" onClick={() => edit()}>
      {t('New goal')}
    </button>
  );
  return (
    <>
      <Card
        title={t('Goals')}
        note={t('What you want visitors to do, and how many of them do it. A visitor counts once a day.')}
        actions={managed.length > 0 && addButton}
      >
        <Loaded from={list}>
          {({ items }) => (
            <Table
              label={t('Goals')}
              rows={items}
              empty={
                managed.length > 0
                  ? t('No goals yet. A new goal also counts the visits that are already recorded.')
                  : t('No goals yet. Whoever manages this section can set them.')
              }
              columns={[
                [t('Name'), nameOf],
                [t('Reached when'), (goal) => <Target goal={goal} />],
                [t('Conversions'), (goal) => <Total goal={goal} period={period} of="conversions" />],
                [t('Conversion rate'), (goal) => <Total goal={goal} period={period} of="rate" />],
              ]}
              actions={menuOf}
            />
          )}
        </Loaded>
        {dialog}
      </Card>
      {shown && (
        <GoalReport
          key={shown.id}
          goal={shown}
          report={reportOf(shown, period)}
          channelName={channels.find(({ id }) => id === shown.channelId)?.name ?? ''}
        />
      )}
    </>
  );
}

function Target({ goal: { type, target } }: { goal: Goal }): ReactNode {
  const t = useTranslate();
  return (
    <span>
      <span className="text-muted">{typeNames(t)[type]}:</span>{' '}
      {target?.name ?? <Badge tone="warn">{t('Deleted, or closed to you')}</Badge>}
    </span>
  );
}

function Total({ goal, period, of }: { goal: Goal; period: Period; of: 'conversions' | 'rate' }): ReactNode {
  const count = useNumberFormat();
  const { data, error } = useGoalReport(reportOf(goal, period));
  if (!data) return error ? '–' : '…';
  return <span className="tabular-nums">{of === 'rate' ? <Rate value={data.rate} /> : count(data.conversions)}</span>;
}
