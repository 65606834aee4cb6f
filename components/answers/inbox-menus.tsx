'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { call } from '@/components/kit/calls';
import { type DialogProps, FormDialog, useDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import { ActionMenu } from '@/components/kit/menu';
import { useOpenScreen } from '@/components/kit/use-open-screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { ANSWERS_PATH, answersExportHref } from '@/lib/base/routing';
import type { Inbox } from './answer-words';
import { isFiltered, useFilters } from './use-filters';

function KeepingDialog({ inbox: { id, keepDays }, onClose }: DialogProps & { inbox: Inbox }): ReactNode {
  const t = useTranslate();
  return (
    <FormDialog
      title={t('Deleting old answers')}
      submit={(form) =>
        call('setKeepDays', { id, keepDays: form.orNull('keepDays') ? Number(form.text('keepDays')) : null })
      }
      onClose={onClose}
    >
      <TextField
        label={t('Days to keep an answer')}
        name="keepDays"
        type="number"
        min={1}
        placeholder={t('Until someone deletes it')}
        hint={t('Then it is deleted for good, with its files. This also goes for the answers that are there already.')}
        defaultValue={keepDays}
      />
    </FormDialog>
  );
}

export function InboxMenus({ inbox }: { inbox: Inbox }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const filters = useFilters();
  const openScreen = useOpenScreen();
  const [dialog, openDialog, closing] = useDialog();
  const isPart = isFiltered(filters) || filters.folder !== undefined;
  const exportLabel = isPart ? t('Export these') : t('Export');
  function download(format: string): void {
    const query = new URLSearchParams({ ...filters, format, language });
    location.assign(answersExportHref(inbox.id, query.toString()));
  }
  return (
    <>
      <ActionMenu
        label={exportLabel}
        actions={[
          { label: t('Excel workbook (.xlsx)'), run: () => download('xlsx') },
          { label: 'CSV', run: () => download('csv') },
        ]}
      >
        <Download size={16} aria-hidden /> {exportLabel}
      </ActionMenu>
      <ActionMenu
        label={t('Actions for {0}', inbox.name)}
        actions={[
          { label: t('Find a person’s answers'), run: () => openScreen(ANSWERS_PATH) },
          inbox.canSetKeepDays && {
            label: t('Deleting old answers'),
            run: () => openDialog(<KeepingDialog inbox={inbox} {...closing} />),
          },
        ]}
      />
      {dialog}
    </>
  );
}
