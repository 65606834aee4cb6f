'use client';

import { type FormEvent, type ReactNode, useState } from 'react';
import { ScreenHeading } from '@/components/admin/screen-heading';
import { type Item, type Output, useOperation } from '@/components/kit/calls';
import { useDialog } from '@/components/kit/dialogs';
import { FormValues } from '@/components/kit/form-values';
import { saveText } from '@/components/kit/save-text';
import { Badge, Loaded } from '@/components/kit/screen';
import { LocalTime, useLanguage, useNumberFormat, useTranslate } from '@/components/ui/language';
import { message } from '@/lib/base/language';
import { FORMS_PATH } from '@/lib/base/routing';
import { RegistrationBadge } from './answer-marks';
import { titleOf } from './answer-words';
import { DeleteDialog } from './delete-dialog';
import { Replies } from './replies';

type Found = Item<'findPersonsAnswers'>;

function asText({ formName, receivedAt, replies }: Found): string {
  const paragraphs = replies
    .filter(({ text }) => text)
    .map(({ label, text }) => `${label}\n${text.replace(/^/gm, '  ')}`);
  return [`== ${formName}, ${receivedAt} ==`, ...paragraphs].join('\n\n');
}

function FoundRow(props: { answer: Found; isSelected: boolean; onSelect: (isSelected: boolean) => void }): ReactNode {
  const t = useTranslate();
  const { answer, isSelected, onSelect } = props;
  const { formName, receivedAt, registration, doubt, isTrashed, isExact } = answer;
  const title = titleOf(t, answer);
  return (
    <li className="flex items-start gap-3 border-t border-line px-4 py-3 first:border-0">
      <input
        type="checkbox"
        className="mt-0.5 shrink-0"
        aria-label={t('Select {0}', `${title}, ${formName}`)}
        checked={isSelected}
        onChange={({ target }) => onSelect(target.checked)}
      />
      <details className="min-w-0 flex-1">
        <summary className="cursor-pointer space-x-2 wrap-anywhere marker:text-muted">
          <span className="font-medium">{title}</span>{' '}
          <span className="text-muted">
            {formName} · <LocalTime iso={receivedAt} />
          </span>{' '}
          {registration && <RegistrationBadge registration={registration} />}
          {doubt && <Badge>{t('Set aside')}</Badge>}
          {isTrashed && <Badge>{t('In the trash')}</Badge>}
          {!isExact && <Badge tone="warn">{t('May be someone else’s')}</Badge>}
        </summary>
        <div className="pt-3">
          <Replies answer={answer} />
        </div>
      </details>
    </li>
  );
}

function Findings({ found: { items, total } }: { found: Output<'findPersonsAnswers'> }): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const [dialog, openDialog, closing] = useDialog();
  const [ticks, setTicks] = useState<Record<string, boolean>>({});
  const selected = items.filter(({ id, isExact }) => ticks[id] ?? isExact);
  const download = (): void => saveText(`${t('Answers')}.txt`, `${selected.map(asText).join('\n\n\n')}\n`);
  const askToDelete = (): void =>
    openDialog(<DeleteDialog answers={selected} onDeleted={() => setTicks({})} {...closing} />);
  if (items.length === 0) {
    return (
      <p role="status" className="studio-empty">
        {t('No answer that you can read mentions this.')}
      </p>
    );
  }
  return (
    <div className="answers-list">
      <div className="answers-bar">
        <p role="status" className="text-muted">
          {total > items.length
            ? t('The newest {0} of {1}', count(items.length), count(total))
            : t(message('answer_count', { count: total }))}{' '}
          · {t(message('answers_selected', { count: selected.length }))}
        </p>
        <div className="studio-buttons ml-auto">
          <button className="lum-button" disabled={selected.length === 0} onClick={download}>
            {t('Download a copy')}
          </button>
          <button className="lum-button lum-danger" disabled={selected.length === 0} onClick={askToDelete}>
            {t('Delete for good')}
          </button>
        </div>
      </div>
      <ul aria-label={t('Answers')}>
        {items.map((answer) => (
          <FoundRow
            key={answer.id}
            answer={answer}
            isSelected={selected.includes(answer)}
            onSelect={(isSelected) => setTicks({ ...ticks, [answer.id]: isSelected })}
          />
        ))}
      </ul>
      {dialog}
    </div>
  );
}

export function PersonScreen(): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  // It stays out of the address, and so out of the browser's history.
  const [q, setQ] = useState('');
  const search = useOperation('findPersonsAnswers', q ? { q, language } : undefined);
  function find(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    setQ(new FormValues(new FormData(event.currentTarget)).text('q').trim());
  }
  return (
    <>
      <ScreenHeading title={t('Find a person’s answers')} parent={{ label: t('Forms'), href: FORMS_PATH }} />
      <p className="lum-hint max-w-prose">
        {t(
          'For someone who asks what you hold about them, or asks you to erase it. This looks through all forms whose answers you can read, and also through what is set aside or in the trash.',
        )}
      </p>
      <form role="search" className="flex max-w-xl gap-2" onSubmit={find}>
        <input
          type="search"
          name="q"
          aria-label={t('Mail address, name or phone number')}
          placeholder={t('Mail address, name or phone number')}
          autoComplete="off"
          required
          minLength={3}
          className="studio-search"
        />
        <button className="lum-button lum-primary">{t('Find them')}</button>
      </form>
      {q && <Loaded from={search}>{(found) => <Findings key={q} found={found} />}</Loaded>}
    </>
  );
}
