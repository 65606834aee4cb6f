'use client';

import type { ReactNode } from 'react';
import type { Input, Output } from '@/components/kit/calls';
import { Check, optionsOf, SelectField } from '@/components/kit/fields';
import { Form } from '@/components/kit/form';
import { JobProgress } from '@/components/kit/job-status';
import { useNode } from '@/components/kit/names';
import { isInProgress, type Job } from '@/components/kit/user-jobs';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { ChoiceTree } from './choice-tree';
import { ImportReport } from './import-report';

export type ImportInput = Input<'importFile'>;

interface Props {
  order: ImportInput;
  found: Output<'listImportChoices'>;
  /** The job that plans this very order. */
  plan?: Job<'importFile'>;
  onChange: (order: ImportInput) => void;
  start: (order: ImportInput) => Promise<void>;
}

function PlanOutcome({ plan }: { plan: Job<'importFile'> }): ReactNode {
  const t = useTranslate();
  const failure = plan.failure && <Message isError>{t(plan.failure)}</Message>;
  if (!plan.output) return failure ?? <JobProgress job={plan} label={t('Making the plan…')} />;
  const isRefused = plan.output.errors > 0;
  return (
    <>
      {failure}
      <ImportReport report={plan.output} />
      <Message isError={isRefused}>
        {isRefused ? t('It cannot be imported like this.') : t('This is the plan. Nothing has been written yet.')}
      </Message>
    </>
  );
}

/** The plan always comes first, and any change to the choices asks for a new one. */
export function ImportForm({ order, found, plan, onChange, start }: Props): ReactNode {
  const t = useTranslate();
  const { items, format, isHere, itemCount } = found;
  const { action = isHere ? 'update' : 'child', skip = [], content = true, allowMissing = false } = order;
  const preserveIds = action !== 'child' || (order.preserveIds ?? true);
  const isPlanned = plan?.output?.errors === 0;
  const isLec = format === 'lec';
  const isStructural = format !== 'wordpress' && action !== 'content';

  const templates = useNode(order.channelId).data?.templates ?? [];
  const lacksTemplate = plan?.output?.lines.some((line) => line.action === 'missing' && line.kind === 'template');

  function submit(): Promise<void> {
    if (isPlanned) return start({ ...order, simulate: false, plan: plan.output?.fingerprint });
    const lecOptions = isLec ? { action, preserveIds, content: content || action === 'content' } : {};
    return start({ ...order, ...lecOptions, simulate: true, plan: undefined });
  }
  const change = (patch: ImportInput): void => onChange({ ...order, ...patch });
  const members = optionsOf({
    all: t('All members'),
    groups: t('Groups'),
    existingGroups: t('Groups that exist here'),
    localGroups: t('Local groups'),
  });
  return (
    <Form
      label={isPlanned ? t('Import') : t('Show the plan')}
      isBusy={isInProgress(plan)}
      submit={submit}
      onDone={() => undefined}
    >
      <fieldset className="grid min-w-0 grid-cols-1 gap-4" disabled={isInProgress(plan)}>
        <ChoiceTree
          choices={items}
          skipped={skip}
          onChange={(skipped) => change({ skip: skipped })}
          offersProperties={isHere && isStructural}
        />
        <div className="grid grid-cols-1 items-start gap-4 empty:hidden sm:grid-cols-2">
          {isLec && (
            <SelectField
              label={t('Action')}
              options={optionsOf({
                child: t('Add below this channel'),
                update: t('Update the channel'),
                content: t('Only its content'),
              })}
              value={action}
              onChange={({ target }) => change({ action: target.value as ImportInput['action'], preserveIds: true })}
            />
          )}
          {isStructural && (
            <SelectField
              label={t('If a style differs here')}
              options={optionsOf({ abort: t('Stop the import'), update: t('Update it'), keep: t('Keep it') })}
              value={order.styles ?? 'abort'}
              onChange={({ target }) => change({ styles: target.value as ImportInput['styles'] })}
            />
          )}
          {isLec && isStructural && (
            <>
              <SelectField
                label={t('New groups and access lists take')}
                options={members}
                value={order.newMembers ?? 'all'}
                onChange={({ target }) => change({ newMembers: target.value as ImportInput['newMembers'] })}
              />
              <SelectField
                label={t('In those that exist, replace')}
                options={members}
                value={order.existingMembers ?? 'all'}
                onChange={({ target }) => change({ existingMembers: target.value as ImportInput['existingMembers'] })}
              />
            </>
          )}
        </div>
        {isLec && (
          <Check
            label={t('Preserve ids')}
            hint={t('Later updates need them. Without them, it is a copy.')}
            disabled={action !== 'child'}
            checked={preserveIds}
            onChange={({ target }) => change({ preserveIds: target.checked })}
          />
        )}
        {isLec && itemCount > 0 && action !== 'content' && (
          <Check
            label={t('With content')}
            checked={content}
            onChange={({ target }) => change({ content: target.checked })}
          />
        )}
        {isStructural && (
          <Check
            label={t('Allow what is missing')}
            hint={t('What needs a service or a style that is not here stays as a placeholder.')}
            checked={allowMissing}
            onChange={({ target }) => change({ allowMissing: target.checked })}
          />
        )}
      </fieldset>
      {plan && <PlanOutcome plan={plan} />}
      {(lacksTemplate || order.templateId) && templates.length > 0 && (
        <SelectField
          label={t('In place of a missing template')}
          none={t('None')}
          options={templates}
          value={order.templateId ?? ''}
          disabled={isInProgress(plan)}
          onChange={({ target }) => change({ templateId: target.value || undefined })}
        />
      )}
    </Form>
  );
}
