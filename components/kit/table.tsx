'use client';

import { type ReactNode, useState } from 'react';
import type { SWRResponse } from 'swr';
import { useNumberFormat, useTranslate } from '@/components/ui/language';
import { type Input, type Item, type Name, useOperation } from './calls';
import { Loaded } from './screen';
import { useDebounced } from './use-debounced';

const PAGE_SIZE = 50;
const DEBOUNCE_MS = 200;
const LIVE_REFRESH_MS = 3000;

interface Props<Row> {
  label: string;
  /** Each a heading and its cell. */
  columns: [string, (row: Row) => ReactNode][];
  actions?: (row: Row) => ReactNode;
  empty?: string;
}

export function Table<Row>({ label, columns, actions, empty, rows }: Props<Row> & { rows: Row[] }): ReactNode {
  const t = useTranslate();
  if (rows.length === 0) return <p className="studio-empty">{empty ?? t('Nothing found.')}</p>;
  return (
    <table aria-label={label} className="studio-table">
      <thead>
        <tr>
          {columns.map(([heading]) => (
            <th key={heading}>{heading}</th>
          ))}
          {actions && (
            <th>
              <span className="sr-only">{t('Actions')}</span>
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={(row as { id?: string }).id ?? index}>
            {columns.map(([heading, cell]) => (
              <td key={heading} data-heading={heading}>
                {cell(row)}
              </td>
            ))}
            {actions && <td className="studio-actions">{actions(row)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface PagesProps {
  start: number;
  shown: number;
  total: number;
  onTurn: (start: number) => void;
}

/** Below a list that has more than one page. */
export function Pages({ start, shown, total, onTurn }: PagesProps): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  if (total <= PAGE_SIZE && start === 0) return null;
  return (
    <div className="studio-buttons text-sm text-muted">
      <span className="mr-auto">{t('{0} to {1} of {2}', count(start + 1), count(start + shown), count(total))}</span>
      <button className="lum-button" disabled={start === 0} onClick={() => onTurn(start - PAGE_SIZE)}>
        {t('Previous')}
      </button>
      <button className="lum-button" disabled={start + PAGE_SIZE >= total} onClick={() => onTurn(start + PAGE_SIZE)}>
        {t('Next')}
      </button>
    </div>
  );
}

interface ListProps<N extends Name> extends Props<Item<N>> {
  of: N;
  input: Input<N>;
  /** The label of a box whose text the operation gets as `q`. */
  search?: string;
  /** It changes by itself, and so is read again every few seconds. */
  isLive?: boolean;
}

/** The list that an operation gives, a page at a time. */
export function List<N extends Name>({ of, input, search, isLive, empty, ...table }: ListProps<N>): ReactNode {
  const [{ text, start }, setView] = useState({ text: '', start: 0 });

  // Another input is another list, which begins at its first page.
  const inputKey = JSON.stringify(input);
  const [previousInputKey, setPreviousInputKey] = useState(inputKey);
  if (previousInputKey !== inputKey) {
    setPreviousInputKey(inputKey);
    setView({ text, start: 0 });
  }

  const q = useDebounced(text, DEBOUNCE_MS) || undefined;
  const list = useOperation(of, Object.assign({ q, limit: PAGE_SIZE, cursor: String(start) }, input), {
    keepPreviousData: true,
    refreshInterval: isLive ? LIVE_REFRESH_MS : 0,
  }) as unknown as SWRResponse<{ items: Item<N>[]; total: number }, Error>;
  return (
    <>
      {search && (
        <input
          type="search"
          aria-label={search}
          placeholder={search}
          className="studio-search sm:max-w-xs"
          onChange={({ target }) => setView({ text: target.value, start: 0 })}
        />
      )}
      <Loaded from={list}>
        {({ items, total }) => (
          <>
            <Table {...table} rows={items} empty={q ? undefined : empty} />
            <Pages start={start} shown={items.length} total={total} onTurn={(to) => setView({ text, start: to })} />
          </>
        )}
      </Loaded>
    </>
  );
}
