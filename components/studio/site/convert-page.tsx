'use client';

import type { ReactNode } from 'react';
import { call } from '@/components/kit/calls';
import { FormDialog, useDialog } from '@/components/kit/dialogs';
import { useTranslate } from '@/components/ui/language';

export function ConvertPage({ id, name }: { id: string; name: string }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  async function convert(): Promise<void> {
    const { editHref } = await call('convertPage', { id });
    window.location.assign(editHref ?? '/admin');
  }
  const confirmation = (
    <FormDialog {...dialogProps} title={t('Hand “{0}” over to editors', name)} label={t('Convert')} submit={convert}>
      <p>
        {t(
          'It becomes a page that editors build with blocks, and keeps its address, its languages and its access. The composed page goes to the trash.',
        )}
      </p>
    </FormDialog>
  );
  return (
    <>
      <button className="lum-button" onClick={() => openDialog(confirmation)}>
        {t('Convert to an editor’s page')}
      </button>
      {dialog}
    </>
  );
}
