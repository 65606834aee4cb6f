'use client';

import type { ReactNode } from 'react';
import { useNumberFormat } from '@/components/ui/language';

export function Rate({ value }: { value: number | null }): ReactNode {
  const percent = useNumberFormat({ style: 'percent', maximumFractionDigits: 1 });
  return value === null ? '–' : percent(value);
}

export interface RateRow {
  id: string;
  name: string;
  whole: number;
  part: number;
  rate: number | null;
  /** It sums up the rows below it. */
  isGroup?: boolean;
}

/** Like a ranking, with a bar for each row's `part`. It stays a table on a phone. */
export function RateTable({
  label,
  headings,
  rows,
}: {
  label: string;
  headings: string[];
  rows: RateRow[];
}): ReactNode {
  const count = useNumberFormat();
  const largest = Math.max(1, ...rows.filter(({ isGroup }) => !isGroup).map(({ part }) => part));
  return (
    <table aria-label={label} className="w-full border-separate border-spacing-y-1 text-right text-sm tabular-nums">
      <thead>
        <tr className="text-xs text-muted">
          {headings.map((heading) => (
            <th
              key={heading}
              scope="col"
              className="pl-2 font-medium first:w-full first:text-left sm:whitespace-nowrap sm:not-first:pl-4"
            >
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ id, name, whole, part, rate, isGroup }) => (
          <tr key={id} className={isGroup ? 'font-semibold *:pt-3 *:pb-1.5' : undefined}>
            <th scope="row" className="relative px-2 py-1.5 text-left [font-weight:inherit] wrap-anywhere">
              {!isGroup && (
                <span
                  className="absolute inset-y-0 left-0 rounded bg-accent/12"
                  style={{ width: `${(100 * part) / largest}%` }}
                />
              )}
              <span className="relative line-clamp-2" title={name}>
                {name}
              </span>
            </th>
            <td>{count(whole)}</td>
            <td>{count(part)}</td>
            <td className="pl-3 sm:pl-6">
              <Rate value={rate} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
