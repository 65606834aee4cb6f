'use client';

import type { ReactNode } from 'react';
import { call } from '@/components/kit/calls';
import { Confirm, type DialogProps } from '@/components/kit/dialogs';
import { toast } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';
import { message } from '@/lib/base/language';
import { forEachValue } from './answer-actions';
import type { Summary } from './answer-words';

interface Props extends DialogProps {
  /** They may be of several forms. */
  answers: Summary[];
  /** Before the screen is read again. */
  onDeleted: () => void;
}

export function DeleteDialog({ answers, onDeleted, onClose }: Props): ReactNode {
  const t = useTranslate();
  const count = answers.length;
  const freesPlace = answers.some(({ registration }) => registration === 'confirmed');
  async function submit(): Promise<void> {
    await forEachValue(
      answers,
      (answer) => answer.serviceInstanceId,
      (id, answerIds) => call('deleteAnswers', { id, answerIds }),
    );
    toast({ text: message('answers_deleted', { count }) });
    onDeleted();
  }
  return (
    <Confirm
      title={t(message('delete_answers', { count }))}
      label={t('Delete for good')}
      submit={submit}
      onClose={onClose}
    >
      {t('Notes and uploaded files are deleted too. Nothing goes to the trash, and this cannot be undone.')}{' '}
      {freesPlace && t('Whoever had a place loses it without being told, and it goes to the next on the waiting list.')}
    </Confirm>
  );
}
