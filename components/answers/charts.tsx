'use client';

import type { ReactNode } from 'react';
import { setParameter } from '@/components/kit/address';
import { type Output, useOperation } from '@/components/kit/calls';
import { Card, Loaded } from '@/components/kit/screen';
import { useLanguage, useNumberFormat, useTranslate } from '@/components/ui/language';
import { message } from '@/lib/base/language';
import type { Inbox } from './answer-words';
import { addChoice, setFilter, useFilters } from './use-filters';

type Question = Output<'countChoices'>['questions'][number];

function Bar({ count, total, children }: { count: number; total: number; children: ReactNode }): ReactNode {
  const number = useNumberFormat();
  const percent = useNumberFormat({ style: 'percent' });
  const share = total > 0 ? Math.min(1, count / total) : 0;
  return (
    <tr>
      <th scope="row">
        <span className="absolute inset-0 rounded bg-ink/3" />
        <span className="absolute inset-y-0 left-0 rounded bg-accent/20" style={{ width: `${100 * share}%` }} />
        <div className="relative px-2.5 py-1.5 wrap-anywhere">{children}</div>
      </th>
      <td className="font-medium">{number(count)}</td>
      <td className="text-muted">{percent(share)}</td>
    </tr>
  );
}

/** A table, whose bars only repeat its numbers. */
function Chart({ question, total }: { question: Question; total: number }): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const filters = useFilters();
  const { id, answered, options, otherCount } = question;
  const nameOf = ({ label, isRemoved }: { label: string; isRemoved: boolean }): string =>
    isRemoved ? t('{0} (removed)', label) : label;
  const notes = [t('Answered by {0} of {1}.', count(answered), count(total))];
  if (question.isMultiple) notes.push(t('Each could choose several.'));
  function showAnswers(value: string): void {
    addChoice(filters, `${id}:${value}`);
    setParameter('view');
  }
  return (
    <Card title={nameOf(question)} note={notes.join(' ')}>
      <table aria-label={question.label} className="answers-chart">
        <colgroup>
          <col />
          <col span={2} className="w-14" />
        </colgroup>
        <thead>
          <tr>
            {[t('Choice'), t('Answers'), t('Share')].map((heading) => (
              <th key={heading} scope="col">
                <span className="sr-only">{heading}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {options.map((option) => (
            <Bar key={option.value} count={option.count} total={answered}>
              <button
                title={t('Show these answers')}
                className="w-full cursor-pointer text-left underline-offset-4 hover:underline"
                onClick={() => showAnswers(option.value)}
              >
                {nameOf(option)}
              </button>
            </Bar>
          ))}
          {otherCount > 0 && (
            <Bar count={otherCount} total={answered}>
              {t('Something else')}
            </Bar>
          )}
        </tbody>
      </table>
    </Card>
  );
}

export function Charts({ inbox }: { inbox: Inbox }): ReactNode {
  const t = useTranslate();
  const filters = useFilters();
  const input = { id: inbox.id, language: useLanguage(), ...filters };
  const counted = useOperation('countChoices', input, { keepPreviousData: true });
  const { waiting, cancelled } = inbox.counts;
  const countsAbsent = waiting + cancelled > 0 && !filters.registration && filters.folder !== 'setAside';
  return (
    <Loaded from={counted}>
      {({ total, questions }) => (
        <>
          <p role="status" className="text-sm text-muted">
            {t(message('answer_count', { count: total }))}.{' '}
            {countsAbsent && (
              <>
                {t('Those who wait or have cancelled are counted too.')}{' '}
                <button className="studio-link" onClick={() => setFilter('registration', 'confirmed')}>
                  {t('Count only those with a place')}
                </button>
              </>
            )}
          </p>
          <div inert={counted.isLoading} className="grid grid-cols-1 items-start gap-4 inert:opacity-60 md:grid-cols-2">
            {questions.map((question) => (
              <Chart key={question.id} question={question} total={total} />
            ))}
          </div>
        </>
      )}
    </Loaded>
  );
}
