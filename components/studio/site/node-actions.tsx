'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { call } from '@/components/kit/calls';
import { FormDialog, useDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import type { OptionalAction } from '@/components/kit/menu';
import { isChannel, useNode } from '@/components/kit/names';
import { NodePicker } from '@/components/kit/picker';
import { runAction, toast } from '@/components/kit/toasts';
import { useOpenScreen } from '@/components/kit/use-open-screen';
import { runJob } from '@/components/kit/user-jobs';
import { useTranslate } from '@/components/ui/language';
import { AddDialog, type Addition, additionTitles } from './add-dialog';
import { NewWebsite } from './new-website';
import { RenameDialog } from './rename-dialog';
import type { TreeNode } from './tree-node';

type Target = Pick<TreeNode, 'id' | 'kind' | 'name' | 'parentId'>;

interface NodeActions {
  dialog: ReactNode;
  additions: (node: Target) => OptionalAction[];
  changes: (node: Target) => OptionalAction[];
}

/** What the menus of the tree and of a node's screen offer. */
export function useNodeActions(currentId: string | undefined): NodeActions {
  const t = useTranslate();
  const router = useRouter();
  const openScreen = useOpenScreen();
  const current = useNode(currentId).data;
  const [dialog, openDialog, dialogProps] = useDialog();

  function additions(node: Target): OptionalAction[] {
    const add = (what: Addition): OptionalAction => ({
      label: additionTitles(t)[what],
      run: () => openDialog(<AddDialog {...dialogProps} what={what} channelId={node.id} />),
    });
    if (node.kind === 'portal') {
      return [
        { label: t('New website'), run: () => openDialog(<NewWebsite {...dialogProps} />) },
        ...(['channel', 'template', 'instance'] as const).map(add),
      ];
    }
    return isChannel(node) ? (['section', 'channel', 'page', 'template', 'instance'] as const).map(add) : [];
  }

  function changes(node: Target): OptionalAction[] {
    const { id, name, kind, parentId } = node;
    const renameDialog = <RenameDialog {...dialogProps} node={node} />;
    const copyDialog = (
      <FormDialog
        {...dialogProps}
        title={t('Copy "{0}"', name)}
        label={t('Copy')}
        submit={async (form) => {
          const created = await call('copyNode', {
            id,
            name: form.text('name'),
            isPublished: false,
            renamesNamesakes: true,
          });
          openScreen(`/admin/site/${created.id}`);
        }}
      >
        <TextField
          name="name"
          label={t('Name')}
          hint={t('The copy is hidden from menus, and has no content. Its pages start unpublished.')}
          defaultValue={t('{0} (copy)', name)}
          required
        />
      </FormDialog>
    );
    const moveDialog = (
      <FormDialog
        {...dialogProps}
        title={t('Move "{0}"', name)}
        label={t('Move')}
        submit={(form) => call('moveNode', { id, parentId: form.text('parentId'), fromId: parentId ?? undefined })}
      >
        <NodePicker kind="channel" name="parentId" label={t('Into the channel')} isRequired />
      </FormDialog>
    );
    const announceSlow = (text: string) => (): void =>
      toast({ text: `${text} ${t('It goes on if you leave, and the trash shows how far it is.')}` });
    async function trash(): Promise<void> {
      await runJob('trashSubtree', { id }, announceSlow(t('Moving "{0}" to the trash…', name)));
      const isCurrentTrashed = current && [current, ...current.trail].some((ancestor) => ancestor.id === id);
      if (isCurrentTrashed) router.push(`/admin/site/${parentId}`);
    }
    const restore = (): Promise<unknown> =>
      runJob('restoreFromTrash', { id }, announceSlow(t('Restoring "{0}"…', name)));
    return [
      { label: t('Rename'), run: () => openDialog(renameDialog) },
      !!parentId && { label: t('Copy'), run: () => openDialog(copyDialog) },
      !!parentId && { label: t('Move to…'), run: () => openDialog(moveDialog) },
      !!parentId &&
        kind !== 'website' && {
          label: t('Move to the trash'),
          isDanger: true,
          run: () => runAction(trash(), t('"{0}" is in the trash.', name), restore),
        },
    ];
  }
  return { dialog, additions, changes };
}
