'use client';

import type { ReactNode } from 'react';
import { call, useOperation } from '@/components/kit/calls';
import { type DialogProps, FormDialog } from '@/components/kit/dialogs';
import { usePicker } from '@/components/kit/picker';
import { toast } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';
import type { OpenTree, Page } from './open-tree';

interface Props {
  tree: OpenTree;
  page: Page;
}

/** A choice needs an id, which the top has none of. */
const TOP_CHOICE = 'top';

function ParentPicker({ tree, page }: Props): ReactNode {
  const t = useTranslate();
  return usePicker({ name: 'parentId', label: t('Below the page'), isRequired: true }, function useParents(q) {
    const input = { id: tree.id, q, locale: tree.locale, limit: 20 };
    const { data } = useOperation('findTreePages', input, { keepPreviousData: true });
    const outside = data?.items.filter((each) => ![each, ...each.ancestors].some(({ id }) => id === page.id));
    const top = tree.isConfined || q ? [] : [{ id: TOP_CHOICE, name: t('None: at the top') }];
    const choices = outside?.map(({ id, title, ancestors }) => ({ id, name: title, note: ancestors.at(-1)?.title }));
    return choices && [...top, ...choices];
  });
}

export function MoveDialog({ tree, page, onClose }: DialogProps & Props): ReactNode {
  const t = useTranslate();
  async function move(chosenId: string): Promise<void> {
    await call('moveTreePage', { id: page.id, place: page.place, parentId: chosenId === TOP_CHOICE ? null : chosenId });
    toast({ text: t('"{0}" was moved.', page.title) });
  }
  return (
    <FormDialog
      title={t('Move "{0}"', page.title)}
      label={t('Move')}
      submit={(form) => move(form.text('parentId'))}
      onClose={onClose}
    >
      <ParentPicker tree={tree} page={page} />
    </FormDialog>
  );
}
