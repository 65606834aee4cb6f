'use client';

import type { ReactNode } from 'react';
import { call, callWithFile } from '@/components/kit/calls';
import { FileDialog, FormDialog, useDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import { ActionMenu } from '@/components/kit/menu';
import { Card } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { runAction, toast } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';

export function Redirects({ websiteId }: { websiteId: string }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();

  async function importFile(file: File): Promise<void> {
    const { added, changed, unchanged } = await callWithFile('importRedirects', { websiteId }, file);
    toast({ text: t('Added: {0}. Changed: {1}. Already there: {2}.', added, changed, unchanged) });
  }
  const importDialog = (
    <FileDialog
      {...dialogProps}
      title={t('Import redirects')}
      label={t('Import')}
      accept=".csv,.tsv,.txt"
      hint={t('A CSV file with the columns "from" and "to", of up to 10,000 rows. All of them are imported, or none.')}
      submit={importFile}
    />
  );
  const addDialog = (
    <FormDialog
      {...dialogProps}
      title={t('New redirect')}
      label={t('Add')}
      submit={(form) => call('createRedirect', { websiteId, from: form.text('from'), to: form.text('to') })}
    >
      <TextField name="from" label={t('From')} placeholder="/old" required />
      <TextField name="to" label={t('To')} placeholder="/new" hint={t('A path, or a whole address.')} required />
    </FormDialog>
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
          <button className="lum-button" onClick={() => openDialog(addDialog)}>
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
        actions={({ id, from, to }) => {
          const undo = (): Promise<unknown> => call('createRedirect', { websiteId, from, to });
          const run = (): void => runAction(call('deleteRedirect', { id }), t('Removed.'), undo);
          return (
            <ActionMenu label={t('Actions for {0}', from)} actions={[{ label: t('Remove'), isDanger: true, run }]} />
          );
        }}
      />
      {dialog}
    </Card>
  );
}
