'use client';

import { ChevronDown, ChevronUp } from 'lucide-react';
import { useRouter, useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { type Output, useOperation } from '@/components/kit/calls';
import { useDialog } from '@/components/kit/dialogs';
import { ActionMenu } from '@/components/kit/menu';
import { Loaded } from '@/components/kit/screen';
import { useOpenScreen } from '@/components/kit/use-open-screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { answerHref, inboxHref } from '@/lib/base/routing';
import { accept } from './answer-actions';
import { AnswerFacts } from './answer-facts';
import { AnswerNotes } from './answer-notes';
import { doubtName, titleOf } from './answer-words';
import { DeleteDialog } from './delete-dialog';
import { Replies } from './replies';
import { useFilters } from './use-filters';

function AnswerView({ answer, onDeleted }: { answer: Output<'getAnswer'>; onDeleted: () => void }): ReactNode {
  const t = useTranslate();
  const router = useRouter();
  const openScreen = useOpenScreen();
  const query = useSearchParams().toString();
  const [dialog, openDialog, closing] = useDialog();
  const { serviceInstanceId: formId, formName, doubt, newerId, olderId } = answer;
  const title = titleOf(t, answer);
  const steps = [
    { label: t('Newer answer'), id: newerId, Icon: ChevronUp },
    { label: t('Older answer'), id: olderId, Icon: ChevronDown },
  ];
  function leave(): void {
    onDeleted();
    router.replace(inboxHref(formId, query));
  }
  const askToDelete = (): void => openDialog(<DeleteDialog answers={[answer]} onDeleted={leave} {...closing} />);
  return (
    <>
      <ScreenHeading title={title} parent={{ label: formName, href: inboxHref(formId, query) }}>
        <div className="flex gap-1">
          {steps.map(({ label, id, Icon }) => (
            <button
              key={label}
              aria-label={label}
              title={label}
              className="studio-icon-button"
              disabled={!id}
              onClick={() => openScreen(answerHref(formId, id ?? '', query))}
            >
              <Icon size={18} />
            </button>
          ))}
          <ActionMenu
            label={t('Actions for {0}', title)}
            actions={[{ label: t('Delete for good'), run: askToDelete, isDanger: true }]}
          />
        </div>
      </ScreenHeading>
      {doubt && (
        <div className="studio-buttons rounded-xl bg-amber-400/20 px-5 py-3 text-sm">
          <p className="min-w-48 flex-1">
            <strong className="font-semibold">{doubtName(t, doubt)}.</strong>{' '}
            {t('This may be spam. Until you accept it, it takes no place and nobody gets a mail about it.')}
          </p>
          <button className="lum-button" onClick={() => accept(t, [answer])}>
            {t('Accept')}
          </button>
        </div>
      )}
      <div className="grid grid-cols-1 items-start gap-5 md:grid-cols-[minmax(0,1fr)_16rem] md:grid-rows-[auto_1fr]">
        <div className="studio-card">
          <Replies answer={answer} />
        </div>
        <div className="md:row-span-2">
          <AnswerFacts answer={answer} />
        </div>
        <AnswerNotes answer={answer} />
      </div>
      {dialog}
    </>
  );
}

export function AnswerScreen({ id }: { id: string }): ReactNode {
  const [isDeleted, setDeleted] = useState(false);
  const input = { id, language: useLanguage(), ...useFilters() };
  const read = useOperation('getAnswer', isDeleted ? undefined : input);
  return <Loaded from={read}>{(answer) => <AnswerView answer={answer} onDeleted={() => setDeleted(true)} />}</Loaded>;
}
