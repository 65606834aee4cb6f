'use client';

import { useSearchParams } from 'next/navigation';
import { type ReactNode, useRef, useState } from 'react';
import { setParameter } from '@/components/kit/address';
import { ALL_ITEMS, call, type Output, useOperation } from '@/components/kit/calls';
import { Loaded } from '@/components/kit/screen';
import { Pages } from '@/components/kit/table';
import { toastFailure } from '@/components/kit/toasts';
import { useLanguage, useNumberFormat, useTranslate } from '@/components/ui/language';
import { message } from '@/lib/base/language';
import { answerHref } from '@/lib/base/routing';
import { AnswerRow } from './answer-row';
import type { Assignee, Inbox, Summary } from './answer-words';
import { SelectionActions } from './selection-actions';
import { type Filters, isFiltered, useFilters } from './use-filters';

interface Props {
  inbox: Inbox;
  assignees: Assignee[];
}

function Empty({ inbox, filters }: { inbox: Inbox; filters: Filters }): ReactNode {
  const t = useTranslate();
  if (isFiltered(filters)) return t('No answer matches these filters.');
  if (filters.folder === 'setAside') return t('Nothing is set aside.');
  return inbox.counts.all > 0
    ? t('No answer is in this state.')
    : t('No answers yet. What visitors send arrives here.');
}

function Rows({ inbox, assignees, list: { items, total } }: Props & { list: Output<'listAnswers'> }): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const language = useLanguage();
  const filters = useFilters();
  const query = useSearchParams().toString();
  const [chosen, setChosen] = useState<Summary[]>([]);
  const lastIndex = useRef(0);
  const allBox = useRef<HTMLInputElement>(null);
  // Undoing needs what each is now, and not what it was when it was ticked.
  const selected = chosen.map((answer) => items.find(({ id }) => id === answer.id) ?? answer);
  const selectedIds = new Set(selected.map(({ id }) => id));
  const isPageSelected = items.every(({ id }) => selectedIds.has(id));
  const selectable = Math.min(total, ALL_ITEMS.limit);

  function select(index: number, isSelected: boolean, isRange: boolean): void {
    const start = isRange ? lastIndex.current : index;
    const touched = items.slice(Math.min(start, index), Math.max(start, index) + 1);
    const others = selected.filter(({ id }) => !touched.some((answer) => answer.id === id));
    setChosen(isSelected ? [...others, ...touched] : others);
    lastIndex.current = index;
  }

  async function selectMore(): Promise<void> {
    const all = await call('listAnswers', { id: inbox.id, language, ...filters, ...ALL_ITEMS });
    setChosen(all.items);
  }

  /** The button that had the focus goes with the selection. */
  function finish(): void {
    setChosen([]);
    allBox.current?.focus();
  }

  return (
    <div className="answers-list">
      <div className="answers-bar">
        <input
          ref={allBox}
          type="checkbox"
          aria-label={t('Select all on this page')}
          checked={isPageSelected}
          onChange={({ target }) => setChosen(target.checked ? items : [])}
        />
        <p role="status" className="text-muted">
          {selected.length > 0
            ? t(message('answers_selected', { count: selected.length }))
            : t(message('answer_count', { count: total }))}
        </p>
        {isPageSelected && selected.length < selectable && (
          <button className="studio-link" onClick={() => void selectMore().catch(toastFailure)}>
            {selectable < total ? t('Select the newest {0}', count(selectable)) : t('Select all {0}', count(total))}
          </button>
        )}
        {selected.length > 0 && (
          <SelectionActions formId={inbox.id} answers={selected} assignees={assignees} onDone={finish} />
        )}
      </div>
      <ul aria-label={t('Answers')}>
        {items.map((answer, index) => (
          <AnswerRow
            key={answer.id}
            answer={answer}
            href={answerHref(inbox.id, answer.id, query)}
            isSelected={selectedIds.has(answer.id)}
            onSelect={(isSelected, isRange) => select(index, isSelected, isRange)}
          />
        ))}
      </ul>
    </div>
  );
}

function turnTo(start: number): void {
  setParameter('start', start > 0 ? String(start) : undefined);
  scrollTo({ top: 0 });
}

export function AnswerList({ inbox, assignees }: Props): ReactNode {
  const language = useLanguage();
  const filters = useFilters();
  const start = Math.max(0, Math.floor(Number(useSearchParams().get('start'))) || 0);
  const input = { id: inbox.id, language, ...filters, cursor: String(start) };
  // Deleting or marking can empty the last page.
  function leaveEmptyPage({ items }: Output<'listAnswers'>): void {
    if (items.length === 0 && start > 0) turnTo(0);
  }
  const answers = useOperation('listAnswers', input, { keepPreviousData: true, onSuccess: leaveEmptyPage });
  return (
    <Loaded from={answers}>
      {(list) =>
        list.items.length === 0 ? (
          <p role="status" className="studio-empty">
            <Empty inbox={inbox} filters={filters} />
          </p>
        ) : (
          <div className="grid grid-cols-1 gap-4">
            <div inert={answers.isLoading} className="transition-opacity inert:opacity-60">
              <Rows key={JSON.stringify(input)} inbox={inbox} assignees={assignees} list={list} />
            </div>
            <Pages start={start} shown={list.items.length} total={list.total} onTurn={turnTo} />
          </div>
        )
      }
    </Loaded>
  );
}
