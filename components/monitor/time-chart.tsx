'use client';

import { type PointerEvent, type ReactNode, useState } from 'react';
import { useLanguage, useNumberFormat, useTranslate } from '@/components/ui/language';
import { languageTag } from '@/lib/base/language';
import type { Counts } from './figure';

const GRID_LINES = 4;

/** A round step, so that the grid's lines stand at whole, readable numbers. */
function stepFor(highest: number): number {
  const least = Math.max(1, highest / GRID_LINES);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 3, 4, 5, 6, 8].find((factor) => factor * power >= least) ?? 10);
}

interface Props {
  label: string;
  days: string[];
  previousDays: string[];
  counts: Counts;
}

/** Its lines stretch with it, and its texts are HTML, so that they keep their size. Screen readers get a table. */
export function TimeChart({ label, days, previousDays, counts: { current, previous } }: Props): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const compact = useNumberFormat({ notation: 'compact' });
  const dayFormat = new Intl.DateTimeFormat(languageTag(useLanguage()), {
    day: 'numeric',
    month: 'short',
    timeZone: 'UTC',
  });
  const [hoveredIndex, setHoveredIndex] = useState<number>();
  const step = stepFor(Math.max(...current.byDay, ...previous.byDay));
  const lastIndex = days.length - 1;
  const xOf = (index: number): number => (lastIndex ? (100 * index) / lastIndex : 50);
  const yOf = (value = 0): number => 100 - (100 * value) / (step * GRID_LINES);
  const pointsOf = (values: number[]): string =>
    lastIndex
      ? values.map((value, index) => `${xOf(index)},${yOf(value)}`).join(' ')
      : `0,${yOf(values[0])} 100,${yOf(values[0])}`;
  // The first day, the last, and two between them.
  const labelledIndexes = [...new Set([0, 1, 2, 3].map((third) => Math.round((lastIndex * third) / 3)))];
  const formatDay = (day?: string): string => (day ? dayFormat.format(new Date(day)) : '');

  function trackPointer({ currentTarget, clientX }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    const nearestIndex = Math.round(((clientX - left) / width) * lastIndex);
    setHoveredIndex(Math.max(0, Math.min(lastIndex, nearestIndex)));
  }

  return (
    <figure className="text-xs text-muted">
      <div
        aria-hidden
        className="relative mt-3 mb-8 ml-10 h-56 touch-pan-y"
        onPointerMove={trackPointer}
        onPointerDown={trackPointer}
        onPointerLeave={() => setHoveredIndex(undefined)}
      >
        {Array.from({ length: GRID_LINES + 1 }, (_, line) => (
          <div key={line} className="absolute inset-x-0 border-t border-line" style={{ top: `${yOf(line * step)}%` }}>
            <span className="absolute right-full -mt-2 mr-2 whitespace-nowrap">{compact(line * step)}</span>
          </div>
        ))}
        <svg
          viewBox="0 0 100 100"
          preserveAspectRatio="none"
          className="absolute size-full overflow-visible fill-none"
          strokeLinejoin="round"
        >
          <polyline
            points={pointsOf(previous.byDay)}
            vectorEffect="non-scaling-stroke"
            strokeDasharray="4 4"
            className="stroke-muted"
          />
          <polygon points={`0,100 ${pointsOf(current.byDay)} 100,100`} className="fill-accent/10" />
          <polyline
            points={pointsOf(current.byDay)}
            vectorEffect="non-scaling-stroke"
            className="stroke-accent stroke-2"
          />
        </svg>
        {labelledIndexes.map((index) => (
          <span
            key={index}
            className="absolute top-full mt-2 whitespace-nowrap"
            style={{ left: `${xOf(index)}%`, translate: `-${xOf(index)}%` }}
          >
            {formatDay(days[index])}
          </span>
        ))}
        {hoveredIndex !== undefined && (
          <div
            className="pointer-events-none absolute inset-y-0 border-l border-field"
            style={{ left: `${xOf(hoveredIndex)}%` }}
          >
            <span
              className="absolute -mt-1.25 -ml-1.5 size-2.5 rounded-full bg-accent ring-2 ring-surface"
              style={{ top: `${yOf(current.byDay[hoveredIndex])}%` }}
            />
            <div
              className={`studio-popover absolute grid grid-cols-[auto_auto] gap-x-4 px-3 py-2 whitespace-nowrap ${xOf(hoveredIndex) > 50 ? 'right-3' : 'left-3'}`}
            >
              <span className="text-ink">{formatDay(days[hoveredIndex])}</span>
              <b className="text-right text-ink">{count(current.byDay[hoveredIndex] ?? 0)}</b>
              <span>{formatDay(previousDays[hoveredIndex])}</span>
              <span className="text-right">{count(previous.byDay[hoveredIndex] ?? 0)}</span>
            </div>
          </div>
        )}
      </div>
      <figcaption className="ml-10 flex flex-wrap items-center gap-x-2">
        <span className="w-5 border-t-2 border-accent" /> {label}
        <span className="ml-3 w-5 border-t border-dashed border-muted" /> {t('The period before')}
      </figcaption>
      <div className="sr-only">
        <table aria-label={label}>
          <thead>
            <tr>
              <th>{t('Day')}</th>
              <th>{label}</th>
              <th>{t('The period before')}</th>
            </tr>
          </thead>
          <tbody>
            {days.map((day, index) => (
              <tr key={day}>
                <th scope="row">{formatDay(day)}</th>
                <td>{current.byDay[index]}</td>
                <td>{previous.byDay[index]}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </figure>
  );
}
