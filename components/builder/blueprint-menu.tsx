'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { call } from '@/components/kit/calls';
import { Confirm, Popup, useDialog } from '@/components/kit/dialogs';
import { ActionMenu } from '@/components/kit/menu';
import { saveBlob } from '@/components/kit/save-text';
import { runAction } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';

interface Props {
  id: string;
  name: string;
  /** What the question before deleting says. Without it, it cannot be deleted here. */
  deletion?: string;
  /** What must go first. It is shown in the question's place. */
  obstacle?: ReactNode;
  /** Where the screen goes once it is deleted. */
  listHref?: string;
  onDuplicate?: () => void;
}

async function exportFolder(id: string): Promise<void> {
  const { fileName, base64 } = await call('exportBlueprint', { id });
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  saveBlob(fileName, new Blob([bytes], { type: 'application/zip' }));
}

export function BlueprintMenu({ id, name, deletion, obstacle, listHref, onDuplicate }: Props): ReactNode {
  const t = useTranslate();
  const router = useRouter();
  const [dialog, openDialog, closing] = useDialog();

  async function remove(): Promise<void> {
    await call('deleteBlueprint', { id });
    if (listHref) router.replace(listHref);
    else router.refresh();
  }
  const question = obstacle ? (
    <Popup {...closing} title={t('"{0}" cannot be deleted yet', name)}>
      {obstacle}
      <div className="studio-buttons">
        <button type="button" className="lum-button" onClick={closing.onClose}>
          {t('Close')}
        </button>
      </div>
    </Popup>
  ) : (
    <Confirm {...closing} title={t('Delete "{0}"?', name)} label={t('Delete')} submit={remove}>
      {deletion}
    </Confirm>
  );
  return (
    <>
      <ActionMenu
        label={t('Actions for {0}', name)}
        actions={[
          !!onDuplicate && { label: t('Duplicate'), run: onDuplicate },
          { label: t('Export as a folder'), run: () => runAction(exportFolder(id)) },
          !!deletion && { label: t('Delete'), isDanger: true, run: () => openDialog(question) },
        ]}
      />
      {dialog}
    </>
  );
}
