'use client';

import type { ReactNode } from 'react';
import { call, type Output, useOperation } from '@/components/kit/calls';
import { type DialogProps, FormDialog, useDialog } from '@/components/kit/dialogs';
import { Check, TextField } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import { ActionMenu } from '@/components/kit/menu';
import { Card, Loaded } from '@/components/kit/screen';
import { Table } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';

type Policy = Output<'getCacheSettings'>['policies'][string];

const setPolicy = (id: string, policy: Policy | null, revision?: string): Promise<{ revision: string }> =>
  call('updateCacheSettings', { policies: { [id]: policy }, revision });

function readLimit(form: FormValues): { expirationLimit: number } {
  return { expirationLimit: Number(form.text('expirationLimit')) };
}

export function CachePolicies(): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  function remove(id: string, policy: Policy, revision: string): void {
    const removal = setPolicy(id, null, revision);
    runAction(removal, t('Removed.'), () => removal.then((removed) => setPolicy(id, policy, removed.revision)));
  }
  return (
    <Loaded from={useOperation('getCacheSettings', {})}>
      {({ policies, expirationLimit, revision }) => (
        <>
          <Card
            title={t('Policies')}
            note={t('A channel or a page chooses its policy. Withdrawn or restricted content is never served stale.')}
            actions={
              <button
                className="lum-button"
                onClick={() =>
                  openDialog(<PolicyDialog {...dialogProps} revision={revision} policy={policies.default} />)
                }
              >
                {t('New policy')}
              </button>
            }
          >
            <Table
              label={t('Policies')}
              rows={Object.entries(policies).map(([id, policy]) => ({ id, policy }))}
              columns={[
                [t('Name'), ({ id }) => id],
                [t('Rendered again'), ({ policy }) => (policy.isWarmed ? t('As it expires') : t('At the next visit'))],
                [t('Meanwhile'), ({ policy }) => (policy.servesStale ? t('Served stale') : t('Removed'))],
                [t('At once'), ({ policy }) => policy.concurrency],
                [t('Timeout'), ({ policy }) => `${policy.timeoutSeconds} s`],
              ]}
              actions={({ id, policy }) => (
                <ActionMenu
                  label={t('Actions for {0}', id)}
                  actions={[
                    {
                      label: t('Edit'),
                      run: () =>
                        openDialog(<PolicyDialog {...dialogProps} revision={revision} id={id} policy={policy} />),
                    },
                    id !== 'default' && {
                      label: t('Remove'),
                      isDanger: true,
                      run: () => remove(id, policy, revision),
                    },
                  ]}
                />
              )}
            />
            {dialog}
          </Card>
          <Card
            title={t('Expiration limit')}
            note={t(
              'A change that would expire more pages than this expires none, unless it withdraws or restricts something.',
            )}
          >
            <Form revision={revision} submit={(form) => call('updateCacheSettings', form.changes(readLimit))}>
              <TextField
                name="expirationLimit"
                type="number"
                min={0}
                label={t('Pages')}
                hint={t('0 for no limit.')}
                defaultValue={expirationLimit}
              />
            </Form>
          </Card>
        </>
      )}
    </Loaded>
  );
}

function PolicyDialog({
  id,
  policy,
  revision,
  onClose,
}: DialogProps & { id?: string; policy?: Policy; revision: string }): ReactNode {
  const t = useTranslate();
  const save = (form: FormValues): Promise<unknown> =>
    setPolicy(
      id ?? form.text('policies').trim(),
      {
        isWarmed: form.isOn('isWarmed'),
        servesStale: form.isOn('servesStale'),
        concurrency: Number(form.text('concurrency')),
        timeoutSeconds: Number(form.text('timeoutSeconds')),
      },
      form.revision,
    );
  const numberProps = { type: 'number', min: 1, required: true };
  return (
    <FormDialog title={id ?? t('New policy')} onClose={onClose} revision={revision} submit={save}>
      {!id && <TextField name="policies" label={t('Name')} required />}
      <Check name="isWarmed" label={t('Render pages again as they expire')} defaultChecked={policy?.isWarmed} />
      <Check
        name="servesStale"
        label={t('Serve an expired page until the new one is ready')}
        defaultChecked={policy?.servesStale}
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          {...numberProps}
          name="concurrency"
          max={32}
          label={t('Pages rendered at once')}
          defaultValue={policy?.concurrency}
        />
        <TextField
          {...numberProps}
          name="timeoutSeconds"
          max={600}
          label={t('Timeout, in seconds')}
          defaultValue={policy?.timeoutSeconds}
        />
      </div>
    </FormDialog>
  );
}
