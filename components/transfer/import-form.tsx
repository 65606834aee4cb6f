'use client';

import { useState, type ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { call, type Input, type Output } from '@/components/kit/calls';
import { Check, optionsOf, SelectField } from '@/components/kit/fields';
import { Form, type Values } from '@/components/kit/form';
import { ChoiceTree } from './choice-tree';
import { ImportReport } from './import-report';
import { useProgress } from './use-progress';

type Order = Input<'importFile'>;

interface Props {
  channelId: string;
  file?: string;
  found: Output<'listImportChoices'>;
}

/** The plan always comes first, and any change to the choices asks for a new one. */
export function ImportForm({ channelId, file, found: { items, format, isHere, itemCount } }: Props): ReactNode {
  const t = useTranslate();
  const [bar, track] = useProgress();
  const [skip, setSkip] = useState<string[]>([]);
  const [action, setAction] = useState<NonNullable<Order['action']>>(isHere ? 'update' : 'child');
  const [outcome, setOutcome] = useState<{ report: Output<'importFile'>; isDone: boolean }>();
  const isPlanned = outcome?.report.errors === 0 && !outcome.isDone;
  const changesNothing = outcome?.report.counts.every((each) => ['unchanged', 'note', 'missing'].includes(each.action));
  const isLec = format === 'lec';

  async function submit(form: Values): Promise<void> {
    const chosen = (['styles', 'newMembers', 'existingMembers'] as const).map((name) => [
      name,
      form.text(name) || undefined,
    ]);
    const order: Order = {
      ...(Object.fromEntries(chosen) as Order),
      channelId,
      file,
      skip,
      simulate: !isPlanned,
      allowMissing: form.isOn('allowMissing'),
      ...(isLec && {
        action,
        content: action === 'content' || form.isOn('content'),
        preserveIds: action !== 'child' || form.isOn('preserveIds'),
      }),
    };
    setOutcome(undefined);
    setOutcome({
      report: await track((progressKey) => call('importFile', { ...order, progressKey })),
      isDone: isPlanned,
    });
  }
  const members = optionsOf({
    all: t('All members'),
    groups: t('Groups'),
    existingGroups: t('Groups that exist here'),
    localGroups: t('Local groups'),
  });
  const isStructural = format !== 'wordpress' && action !== 'content';
  return (
    <Form label={isPlanned ? t('Import') : t('Show the plan')} submit={submit} onDone={() => undefined}>
      <div className="grid grid-cols-1 gap-4" onChange={() => setOutcome(undefined)}>
        <ChoiceTree choices={items} skipped={skip} onChange={setSkip} offersProperties={isHere && isStructural} />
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
              onChange={({ target }) => setAction(target.value as typeof action)}
            />
          )}
          {isStructural && (
            <SelectField
              name="styles"
              label={t('If a style differs here')}
              options={optionsOf({ abort: t('Stop the import'), update: t('Update it'), keep: t('Keep it') })}
            />
          )}
          {isLec && isStructural && (
            <SelectField name="newMembers" label={t('New groups and access lists take')} options={members} />
          )}
          {isLec && isStructural && (
            <SelectField name="existingMembers" label={t('In those that exist, replace')} options={members} />
          )}
        </div>
        {isLec && (
          <Check
            key={action}
            name="preserveIds"
            label={t('Preserve ids')}
            hint={t('Later updates need them. Without them, it is a copy.')}
            disabled={action !== 'child'}
            defaultChecked
          />
        )}
        {isLec && itemCount > 0 && action !== 'content' && (
          <Check name="content" label={t('With content')} defaultChecked />
        )}
        {isStructural && (
          <Check
            name="allowMissing"
            label={t('Allow what is missing')}
            hint={t('What needs a service or a style that is not here stays as a placeholder.')}
          />
        )}
      </div>
      {bar}
      {outcome && <ImportReport report={outcome.report} />}
      {outcome && (
        <Message isError={outcome.report.errors > 0}>
          {outcome.isDone && (changesNothing ? t('There was nothing to change.') : t('Imported.'))}
          {!outcome.isDone &&
            (isPlanned ? t('This is the plan. Nothing has been written yet.') : t('It cannot be imported like this.'))}
        </Message>
      )}
    </Form>
  );
}
