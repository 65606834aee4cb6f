'use client';

import type { ReactNode } from 'react';
import { call, useOperation } from '@/components/kit/calls';
import { Confirm, type DialogProps, Popup, useDialog } from '@/components/kit/dialogs';
import { Table } from '@/components/kit/table';
import { toast, toastFailure } from '@/components/kit/toasts';
import { LocalTime, useLanguage, useTranslate } from '@/components/ui/language';
import { languageTag } from '@/lib/base/language';
import type { Composing } from './use-composing';
import type { Draft } from './use-draft';

function useNameList(): (editors: Draft['editors']) => string {
  const format = new Intl.ListFormat(languageTag(useLanguage()));
  return (editors) => format.format(editors.map(({ name }) => name));
}

/** The button Discard, which first names anyone else whose work would go, and the way back to what was discarded. */
export function Discarding({ composing }: { composing: Composing }): ReactNode {
  const t = useTranslate();
  const listNames = useNameList();
  const { id, saved, isSaving } = composing;
  const [dialog, openDialog, dialogProps] = useDialog();
  const discarded = useOperation('listDiscardedDrafts', { id }).data?.items ?? [];

  function discard(version: string): void {
    composing.discard(version, () => toast({ text: t('Discarded. It is kept under "Discarded drafts".') }));
  }

  async function askOrDiscard(): Promise<void> {
    // Someone may have joined in since this screen last saved.
    const { editors, version } = await call('getDraft', { id });
    const others = editors.filter(({ isYou }) => !isYou);
    if (others.length === 0) return discard(version);
    openDialog(
      <Confirm
        {...dialogProps}
        title={t('Discard the draft?')}
        label={t('Discard')}
        submit={() => Promise.resolve(discard(version))}
      >
        {t(
          'It holds work by {0}. Anyone who manages the page can have it back under "Discarded drafts".',
          listNames(others),
        )}
      </Confirm>,
    );
  }

  return (
    <>
      {discarded.length > 0 && (
        <button
          className="lum-button"
          onClick={() => openDialog(<DiscardedDrafts {...dialogProps} id={id} onRestore={composing.restore} />)}
        >
          {t('Discarded drafts')}
        </button>
      )}
      <button
        className="lum-button"
        disabled={!saved.hasChanges || isSaving}
        onClick={() => void askOrDiscard().catch(toastFailure)}
      >
        {t('Discard')}
      </button>
      {dialog}
    </>
  );
}

function DiscardedDrafts({
  id,
  onRestore,
  onClose,
}: DialogProps & { id: string; onRestore: Composing['restore'] }): ReactNode {
  const t = useTranslate();
  const listNames = useNameList();
  const drafts = useOperation('listDiscardedDrafts', { id }).data?.items ?? [];
  function restore(draftId: string): void {
    onRestore(draftId, () => toast({ text: t('The draft is back.') }));
    onClose();
  }
  return (
    <Popup title={t('Discarded drafts')} onClose={onClose}>
      <p className="lum-hint">{t('Restoring one puts the present draft on this list. Visitors see neither.')}</p>
      <Table
        label={t('Discarded drafts')}
        rows={drafts}
        columns={[
          [t('Work by'), ({ editors }) => listNames(editors)],
          [
            t('Discarded'),
            ({ discardedAt, discardedBy }) => (
              <>
                <LocalTime iso={discardedAt} />
                <span className="block text-muted">{discardedBy}</span>
              </>
            ),
          ],
        ]}
        actions={(draft) => (
          <button className="lum-button" onClick={() => restore(draft.id)}>
            {t('Restore')}
          </button>
        )}
      />
      <button className="lum-button justify-self-start" onClick={onClose}>
        {t('Close')}
      </button>
    </Popup>
  );
}
