'use client';

import type { ReactNode } from 'react';
import { call } from '@/components/kit/calls';
import { FormDialog, useDialog } from '@/components/kit/dialogs';
import { Check } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import type { Node } from '@/components/kit/names';
import { runAction } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';

/** Says that a page, or some pages of a channel, wait to be published, and offers to do so. */
export function UnpublishedPages({ node }: { node: Node }): ReactNode {
  const { id, page, unpublishedPages: pages } = node;
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  if (pages.length === 0) return null;
  const ready = pages.filter(({ hasDraft }) => !hasDraft);
  const drafted = pages.filter(({ hasDraft }) => hasDraft);

  function publishChosen(form: FormValues): Promise<unknown> {
    const pageIds = ready.map((each) => each.id).filter((pageId) => form.isOn(pageId));
    return call('publishPages', { id, pageIds });
  }
  const chooser = (
    <FormDialog {...dialogProps} title={t('Publish pages')} label={t('Publish')} submit={publishChosen}>
      {ready.map((each) => (
        <Check key={each.id} name={each.id} label={each.name} defaultChecked={node.isUnpublished} />
      ))}
    </FormDialog>
  );
  function publish(): void {
    if (page) runAction(call('publishPages', { id, pageIds: [id] }), t('Published.'));
    else openDialog(chooser);
  }
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-2 rounded-xl bg-amber-400/20 px-4 py-3 text-sm">
      <p className="mr-auto">
        {page
          ? t('Visitors cannot see this page until it is published.')
          : t('Pages here that visitors cannot see until they are published: {0}', pages.length)}
      </p>
      {drafted.map((each) => (
        <a key={each.id} href={`/admin/compose/${each.id}`} className="font-medium underline underline-offset-4">
          {t('Open the draft of "{0}"', each.name)}
        </a>
      ))}
      {ready.length > 0 && (
        <button className="lum-button" onClick={publish}>
          {page ? t('Publish') : t('Publish pages')}
        </button>
      )}
      {dialog}
    </div>
  );
}
