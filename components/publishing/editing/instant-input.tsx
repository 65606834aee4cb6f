import { type ReactNode, useEffect, useState } from 'react';
import { DayAndTime } from '@/components/doui/day-and-time';
import { FieldError, focusFirstError, useFieldError } from '@/components/doui/form';
import { Input } from '@/components/doui/input';
import { useTimeZone, useTranslate } from '@/components/ui/language';
import { joinDayAndTime } from '@/lib/definitions/rules';
import type { InputView } from '@/lib/rendering/doui';
import { toInstant, toTyped } from './local-date-time';

/** A date and time on the editor's own clock. The browser knows that day's offset, and the form submits the instant. */
export function InstantInput({ view }: { view: InputView }): ReactNode {
  const { htmlId, name, label, instant = '', isEnd } = view;
  const t = useTranslate();
  const timeZone = useTimeZone();
  const error = useFieldError(name);
  const [value, setValue] = useState(view.value);
  useEffect(focusFirstError, [timeZone]);
  // A refused form brings its instant back, which a plain input cannot hold.
  if (!timeZone && !value.endsWith('Z')) return <Input view={view} />;
  return (
    <div className="lum-field">
      <label id={`${htmlId}-label`} htmlFor={htmlId}>
        {label}
      </label>
      <input type="hidden" name={name} value={value} />
      <DayAndTime
        key={timeZone}
        name={name}
        value={timeZone ? toTyped(instant, isEnd) : ''}
        timeLabel={view.timeLabel}
        input={{
          id: htmlId,
          disabled: view.isReadOnly,
          'aria-invalid': error ? true : undefined,
          'aria-describedby': `${htmlId}-notes`,
        }}
        onChange={(dayAndTime) => setValue(toInstant(joinDayAndTime(dayAndTime), isEnd))}
      />
      <div id={`${htmlId}-notes`}>
        {timeZone && (
          <p className="lum-hint">
            {isEnd ? t('Without a time, until the day ends.') : t('Without a time, from the start of the day.')}{' '}
            {t('In your time zone, {0}.', timeZone.replaceAll('_', ' '))}
          </p>
        )}
        <FieldError name={name} />
      </div>
    </div>
  );
}
