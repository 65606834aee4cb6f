'use client';

import type { ReactNode } from 'react';
import { call, callAsUndo } from '@/components/kit/calls';
import { useDialog } from '@/components/kit/dialogs';
import type { OptionalAction } from '@/components/kit/menu';
import { runAction } from '@/components/kit/toasts';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { adminHref, ITEM_PARAMETER } from '@/lib/base/routing';
import { BranchAccessDialog } from './branch-access-dialog';
import { MoveDialog } from './move-dialog';
import type { OpenTree, Page } from './open-tree';
import { PatternChooser } from './pattern-chooser';
import { RenamePatternDialog, SavePatternDialog } from './pattern-dialogs';

export interface PageActions {
  dialog: ReactNode;
  /** Without a parent, at the top. */
  addBelow: (parent?: Page) => void;
  edit: (page: Page) => void;
  /** @param steps the moves that only its place among other rows offers */
  of: (page: Page, steps?: OptionalAction[]) => OptionalAction[];
}

/** In the locale that is being looked at, so a page that lacks it opens to be translated. */
export function formHref({ id, locale }: OpenTree, page: Page): string {
  return adminHref(id, 'edit', { locale, [ITEM_PARAMETER]: page.id });
}

export function usePageActions(tree: OpenTree): PageActions {
  const t = useTranslate();
  const language = useLanguage();
  const [dialog, openDialog, dialogProps] = useDialog();
  const edit = (page: Page): void => location.assign(formHref(tree, page));

  function addBelow(parent?: Page): void {
    openDialog(
      <PatternChooser
        {...dialogProps}
        tree={tree}
        parent={parent}
        onRename={(pattern) => openDialog(<RenamePatternDialog onClose={() => addBelow(parent)} pattern={pattern} />)}
      />,
    );
  }

  function duplicate({ id, title }: Page): void {
    const copying = call('duplicateTreePage', { id, locale: tree.locale, language });
    async function undo(): Promise<void> {
      const copy = await copying;
      await callAsUndo('deleteContent', { id: copy.id });
    }
    runAction(copying, t('A copy of “{0}” was added as a draft.', title), undo);
  }

  function toggleHidden({ id, title, hidden }: Page): void {
    const text = hidden ? t('“{0}” is in the menus again.', title) : t('“{0}” is hidden from menus.', title);
    runAction(call('hideTreePage', { id, hidden: !hidden }), text, () => callAsUndo('hideTreePage', { id, hidden }));
  }

  function trash({ id, title, childCount }: Page): void {
    const text =
      childCount > 0 ? t('“{0}” and the pages below it are in the trash.', title) : t('"{0}" is in the trash.', title);
    runAction(call('deleteContent', { id }), text, () => callAsUndo('restoreFromTrash', { id }));
  }

  function actionsOf(page: Page, steps: OptionalAction[] = []): OptionalAction[] {
    const { url, isPublished, canChange, canMove } = page;
    const opening = (label: string, opened: ReactNode): OptionalAction => ({ label, run: () => openDialog(opened) });
    const moves = [...steps, opening(t('Move to…'), <MoveDialog {...dialogProps} tree={tree} page={page} />)];
    return [
      { label: page.locale === tree.locale ? t('Edit') : t('Translate'), run: () => edit(page) },
      isPublished && url !== null && { label: t('Go to its page'), run: () => location.assign(tree.origin + url) },
      { label: t('New page below'), run: () => addBelow(page) },
      page.canDuplicate && { label: t('Duplicate'), run: () => duplicate(page) },
      ...(canMove ? moves : []),
      canChange && { label: page.hidden ? t('Show in menus') : t('Hide from menus'), run: () => toggleHidden(page) },
      !tree.isConfined &&
        opening(t('Save as a pattern…'), <SavePatternDialog {...dialogProps} tree={tree} page={page} />),
      tree.canGrant &&
        opening(t('Who can edit here…'), <BranchAccessDialog {...dialogProps} treeId={tree.id} page={page} />),
      canChange && { label: t('Move to the trash'), isDanger: true, run: () => trash(page) },
    ];
  }
  return { dialog, addBelow, edit, of: actionsOf };
}
