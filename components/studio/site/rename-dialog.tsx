'use client';

import type { ReactNode } from 'react';
import { type DialogProps, FormDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { type Node, useNode } from '@/components/kit/names';
import { useTranslate } from '@/components/ui/language';
import { updateNode } from './update-node';

const readName = (form: FormValues): { name: string } => ({ name: form.text('name') });

export function RenameDialog({ node, onClose }: DialogProps & { node: Pick<Node, 'id' | 'kind' | 'name'> }): ReactNode {
  const t = useTranslate();
  const { data, isLoading } = useNode(node.id);
  if (isLoading) return null;
  const { name } = data ?? node;
  return (
    <FormDialog
      title={t('Rename "{0}"', name)}
      revision={data?.revision}
      submit={(form) => updateNode(node, form.changes(readName))}
      onClose={onClose}
    >
      <TextField name="name" label={t('Name')} defaultValue={name} required />
    </FormDialog>
  );
}
