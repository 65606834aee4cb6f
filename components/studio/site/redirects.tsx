'use client';

import type { ReactNode } from 'react';
import { call, callWithFile, type Item } from '@/components/kit/calls';
import { type DialogProps, FormDialog, useDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { ActionMenu } from '@/components/kit/menu';
import { Card } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { TextFileDialog } from '@/components/kit/text-file-dialog';
import { runAction, toast } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';

export function Redirects({ websiteId }: { websiteId: string }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();

  async function importFile(file: File, query: Record<string, string>): Promise<void> {
    const { added, changed, unchanged } = await callWithFile('importRedirects', { websiteId, ...query }, file);
    toast({ text: t('Added: {0}. Changed: {1}. Already there: {2}.', added, changed, unchanged) });
  }
  const importDialog = (
    <TextFileDialog
      {...dialogProps}
      title={t('Import redirects')}
      label={t('Import')}
      accept=".csv,.tsv,.txt,.xlsx"
      hint={t(
        'A CSV or Excel file with the columns "from" and "to", of up to 10,000 rows. All of them are imported, or none.',
      )}
      submit={importFile}
    />
  );
  return (
    <Card
      title={t('Redirects')}
      note={t('What you rename or move redirects by itself. These are for other addresses.')}
      actions={
        <>
          <button className="lum-button" onClick={() => openDialog(importDialog)}>
            {t('Import redirects')}
          </button>
          <button
            className="lum-button"
            onClick={() => openDialog(<RedirectDialog {...dialogProps} websiteId={websiteId} />)}
          >
            {t('New redirect')}
          </button>
        </>
      }
    >
      <List
        of="listRedirects"
        input={{ websiteId }}
        label={t('Redirects')}
        search={t('Find a path')}
        empty={t('There are no redirects.')}
        columns={[
          [t('From'), ({ from }) => from],
          [t('To'), ({ to }) => to],
        ]}
        actions={(redirect) => {
          const { id, from, to } = redirect;
          const edit = (): void =>
            openDialog(<RedirectDialog {...dialogProps} websiteId={websiteId} redirect={redirect} />);
          const undo = (): Promise<unknown> => call('createRedirect', { websiteId, from, to });
          const run = (): void => runAction(call('deleteRedirect', { id }), t('Removed.'), undo);
          return (
            <ActionMenu
              label={t('Actions for {0}', from)}
              actions={[
                { label: t('Edit'), run: edit },
                { label: t('Remove'), isDanger: true, run },
              ]}
            />
          );
        }}
      />
      {dialog}
    </Card>
  );
}

function readRedirect(form: FormValues): { from: string; to: string } {
  return { from: form.text('from'), to: form.text('to') };
}

function RedirectDialog({
  websiteId,
  redirect,
  onClose,
}: DialogProps & { websiteId: string; redirect?: Item<'listRedirects'> }): ReactNode {
  const t = useTranslate();
  function save(form: FormValues): Promise<unknown> {
    return redirect
      ? call('updateRedirect', { id: redirect.id, ...form.changes(readRedirect) })
      : call('createRedirect', { websiteId, ...readRedirect(form) });
  }
  return (
    <FormDialog
      title={redirect?.from ?? t('New redirect')}
      label={redirect ? t('Save') : t('Add')}
      revision={redirect?.revision}
      submit={save}
      onClose={onClose}
    >
      <TextField name="from" label={t('From')} placeholder="/old" defaultValue={redirect?.from} required />
      <TextField
        name="to"
        label={t('To')}
        placeholder="/new"
        hint={t('A path, or a whole address.')}
        defaultValue={redirect?.to}
        required
      />
    </FormDialog>
  );
}
