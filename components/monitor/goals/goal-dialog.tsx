'use client';

import { type ReactNode, useState } from 'react';
import { call, type Item, useOperation } from '@/components/kit/calls';
import { type DialogProps, FormDialog } from '@/components/kit/dialogs';
import { optionsOf, SelectField, TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { usePicker } from '@/components/kit/picker';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { type Goal, typeNames } from './type-names';

interface Props extends DialogProps {
  goal?: Goal;
  /** In which a new goal can be set. */
  channels: Item<'listReportChannels'>[];
  onSaved: (id: string) => void;
}

function readGoal(form: FormValues): Pick<Goal, 'name' | 'type' | 'targetId'> {
  return { name: form.text('name'), type: form.text('type') as Goal['type'], targetId: form.text('targetId') };
}

export function GoalDialog({ goal, channels, onSaved, onClose }: Props): ReactNode {
  const t = useTranslate();
  // A website's goal moves with it, and one of the whole portal does not.
  const suggested = channels.find(({ websiteId }) => websiteId) ?? channels[0];
  const [channelId, setChannelId] = useState(goal?.channelId ?? suggested?.id ?? '');
  const [type, setType] = useState(goal?.type ?? 'form');
  const [pickedName, setPickedName] = useState('');
  const former = goal && (goal.target ?? { id: goal.targetId, name: t('Deleted, or closed to you') });

  async function save(form: FormValues): Promise<void> {
    const saved = goal
      ? await call('updateGoal', { id: goal.id, ...form.changes(readGoal) })
      : await call('createGoal', { ...readGoal(form), name: form.text('name') || pickedName, channelId });
    onSaved(saved.id);
  }
  return (
    <FormDialog title={goal?.name ?? t('New goal')} onClose={onClose} revision={goal?.revision} submit={save}>
      {!goal && (
        <SelectField
          label={t('Website or section')}
          hint={t('Only what happens there counts, and it is measured against the visitors there.')}
          options={channels.map(({ id, name, depth }) => ({ id, name: '\u2003'.repeat(depth) + name }))}
          value={channelId}
          onChange={({ target }) => setChannelId(target.value)}
        />
      )}
      <SelectField
        name="type"
        label={t('Reached when')}
        options={optionsOf(typeNames(t))}
        value={type}
        onChange={({ target }) => setType(target.value as Goal['type'])}
      />
      <TargetPicker
        key={`${type} ${channelId}`}
        type={type}
        channelId={channelId}
        defaultValue={type === goal?.type ? former : undefined}
        onPick={(target) => setPickedName(target?.name ?? '')}
      />
      <TextField
        name="name"
        label={t('Name')}
        hint={goal ? undefined : t('Leave it empty to use the name of what you chose.')}
        defaultValue={goal?.name}
        maxLength={255}
        required={goal !== undefined}
      />
    </FormDialog>
  );
}

interface PickerProps extends Pick<Goal, 'type' | 'channelId'> {
  defaultValue: Goal['target'];
  onPick: (target: Goal['target']) => void;
}

function TargetPicker({ type, channelId, ...picker }: PickerProps): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const label = { form: t('Form'), download: t('File'), page: t('Page'), event: t('Event') }[type];
  const placeholder = type === 'page' ? t('Type a part of its address') : undefined;
  return usePicker({ ...picker, name: 'targetId', label, placeholder, isRequired: true }, function useTargets(q) {
    return useOperation('listGoalTargets', { channelId, type, q, language }, { keepPreviousData: true }).data?.items;
  });
}
