'use client';

import type { ReactNode } from 'react';
import { call, type Item } from '@/components/kit/calls';
import { type DialogProps, FormDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import { toast } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';
import type { OpenTree, Page } from './open-tree';

const NAME = { name: 'title', required: true, maxLength: 255 };

export function SavePatternDialog({ tree, page, onClose }: DialogProps & { tree: OpenTree; page: Page }): ReactNode {
  const t = useTranslate();
  async function save(title: string): Promise<void> {
    const { fields } = await call('getContent', { id: page.id, locale: page.locale });
    const pattern = { title, content: fields.content };
    await call('createContent', { id: tree.id, sourceId: 'pattern', fields: pattern, publish: true });
    toast({ text: t('New pages can now start from “{0}”.', title) });
  }
  return (
    <FormDialog title={t('Save as a pattern')} submit={(form) => save(form.text('title'))} onClose={onClose}>
      <TextField
        {...NAME}
        label={t('Name')}
        hint={t('A pattern is a copy of the page as it is now. Everyone who adds pages here can start from it.')}
        defaultValue={page.title}
      />
    </FormDialog>
  );
}

export function RenamePatternDialog({ pattern, onClose }: DialogProps & { pattern: Item<'listPatterns'> }): ReactNode {
  const t = useTranslate();
  const { id, name, version = 1 } = pattern;
  return (
    <FormDialog
      title={t('Rename "{0}"', name)}
      submit={(form) => call('updateContent', { id, version, fields: { title: form.text('title') }, publish: true })}
      onClose={onClose}
    >
      <TextField {...NAME} label={t('Name')} defaultValue={name} />
    </FormDialog>
  );
}
