'use client';

import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDialog } from '@/components/kit/dialogs';
import { ActionMenu } from '@/components/kit/menu';
import { useTranslate } from '@/components/ui/language';
import { accept, assign, mark } from './answer-actions';
import { type Assignee, assigneeName, stateName, STATES, type Summary } from './answer-words';
import { DeleteDialog } from './delete-dialog';

interface Props {
  formId: string;
  answers: Summary[];
  assignees: Assignee[];
  onDone: () => void;
}

export function SelectionActions({ formId, answers, assignees, onDone }: Props): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, closing] = useDialog();
  const finishing = (action: () => void) => (): void => {
    action();
    onDone();
  };
  const markings = STATES.map((state) => ({
    label: stateName(t, state),
    run: finishing(() => mark(t, formId, answers, state)),
  }));
  const assignments = [...assignees, undefined].map((person) => ({
    label: person ? assigneeName(t, person, assignees) : t('Nobody'),
    run: finishing(() => assign(t, formId, answers, person)),
  }));
  return (
    <div className="studio-buttons ml-auto">
      {answers.some(({ doubt }) => doubt) ? (
        <button className="lum-button" onClick={finishing(() => accept(t, answers))}>
          {t('Accept')}
        </button>
      ) : (
        <>
          <ActionMenu label={t('Mark as')} actions={markings}>
            {t('Mark as')} <ChevronDown size={14} aria-hidden />
          </ActionMenu>
          <ActionMenu label={t('Assign to')} actions={assignments}>
            {t('Assign to')} <ChevronDown size={14} aria-hidden />
          </ActionMenu>
        </>
      )}
      <button
        className="lum-button lum-danger"
        onClick={() => openDialog(<DeleteDialog answers={answers} onDeleted={onDone} {...closing} />)}
      >
        {t('Delete')}
      </button>
      {dialog}
    </div>
  );
}
