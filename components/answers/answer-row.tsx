'use client';

import { MessageSquare, Paperclip } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Item } from '@/components/kit/calls';
import { Badge } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { languageTag } from '@/lib/base/language';
import { RegistrationBadge, StateMark } from './answer-marks';
import { doubtName, titleOf } from './answer-words';

interface Props {
  answer: Item<'listAnswers'>;
  href: string;
  isSelected: boolean;
  /** @param isRange Shift was held */
  onSelect: (isSelected: boolean, isRange: boolean) => void;
}

/** Today's by the clock, this year's without the year. */
function ShortTime({ iso }: { iso: string }): ReactNode {
  const tag = languageTag(useLanguage());
  const format = (date: Date, options: Intl.DateTimeFormatOptions): string => date.toLocaleString(tag, options);
  const date = new Date(iso);
  const isThis = (options: Intl.DateTimeFormatOptions): boolean =>
    format(date, options) === format(new Date(), options);
  const year = isThis({ year: 'numeric' }) ? undefined : 'numeric';
  const isToday = isThis({ dateStyle: 'short' });
  return (
    <time dateTime={iso}>
      {format(date, isToday ? { timeStyle: 'short' } : { day: 'numeric', month: 'short', year })}
    </time>
  );
}

export function AnswerRow({ answer, href, isSelected, onSelect }: Props): ReactNode {
  const t = useTranslate();
  const { state, preview, doubt, registration, assignee, fileCount, noteCount, receivedAt } = answer;
  const title = titleOf(t, answer);
  return (
    <li className="answers-row">
      <label>
        <input
          type="checkbox"
          aria-label={t('Select {0}', title)}
          checked={isSelected}
          onChange={({ target, nativeEvent }) => onSelect(target.checked, (nativeEvent as MouseEvent).shiftKey)}
        />
      </label>
      <StateMark answer={answer} />
      <Link href={href} prefetch={false} className={state === 'new' && !doubt ? 'font-semibold' : undefined}>
        {title}
      </Link>
      <p>{preview}</p>
      <div>
        {fileCount > 0 && <Paperclip size={14} role="img" aria-label={t('Files: {0}', fileCount)} />}
        {noteCount > 0 && <MessageSquare size={14} role="img" aria-label={t('Notes: {0}', noteCount)} />}
        {assignee && (
          <span className="max-w-32 truncate">
            <span className="sr-only">{t('Assigned to')} </span>
            {assignee.name}
          </span>
        )}
        {doubt && <Badge>{doubtName(t, doubt)}</Badge>}
        {registration && <RegistrationBadge registration={registration} />}
      </div>
      <ShortTime iso={receivedAt} />
    </li>
  );
}
