import { type ReactNode, useEffect, useState } from 'react';
import { FieldError, focusFirstError, useFieldError } from '@/components/doui/form';
import { Input } from '@/components/doui/input';
import { useTimeZone, useTranslate } from '@/components/ui/language';
import type { InputView } from '@/lib/rendering/doui';
import { toLocalDateTime } from './local-date-time';

/** Empty for what is no date. */
function toInstant(localDateTime: string): string {
  const date = new Date(localDateTime);
  return Number.isNaN(date.getTime()) ? '' : date.toISOString();
}

/** A date and time on the editor's own clock. The browser knows that day's offset, and the form submits the instant. */
export function InstantInput({ view }: { view: InputView }): ReactNode {
  const { htmlId, name, label, instant = '' } = view;
  const t = useTranslate();
  const timeZone = useTimeZone();
  const error = useFieldError(name);
  const [value, setValue] = useState(view.value);
  useEffect(focusFirstError, [timeZone]);
  // A refused form brings its instant back, which a plain input cannot hold.
  if (!timeZone && !value.endsWith('Z')) return <Input view={view} />;
  return (
    <div className="lum-field">
      <label htmlFor={htmlId}>{label}</label>
      <input type="hidden" name={name} value={value} />
      <input
        key={timeZone}
        id={htmlId}
        type="datetime-local"
        disabled={view.isReadOnly}
        defaultValue={timeZone && toLocalDateTime(new Date(instant))}
        aria-invalid={error ? true : undefined}
        aria-describedby={`${htmlId}-notes`}
        onChange={({ target }) => setValue(toInstant(target.value))}
      />
      <div id={`${htmlId}-notes`}>
        {timeZone && <p className="lum-hint">{t('In your time zone, {0}.', timeZone.replaceAll('_', ' '))}</p>}
        <FieldError name={name} />
      </div>
    </div>
  );
}
