import type { ComponentProps, ReactNode } from 'react';

/** Without it, browsers take years of six digits. */
const LAST_DAY = '9999-12-31';

interface Props {
  /** Of the field, which its inputs need not have. */
  name: string;
  /** Such as 2030-01-31T14:30, with either half left out. */
  value: string;
  timeLabel?: string;
  /** For the day's input. The time's gets those that apply to both. */
  input: ComponentProps<'input'> & { id: string };
  onChange?: (dayAndTime: string[]) => void;
}

/** Two inputs, since a `datetime-local` one submits nothing at all until it has a time. */
export function DayAndTime({ name, value, timeLabel, input, onChange }: Props): ReactNode {
  const [day, time] = value.split('T');
  return (
    <div
      className="lum-day-and-time"
      data-name={name}
      onChange={({ currentTarget }) =>
        onChange?.([...currentTarget.querySelectorAll('input')].map((each) => each.value))
      }
    >
      <input {...input} type="date" max={LAST_DAY} defaultValue={day} />
      <input
        type="time"
        name={input.name}
        disabled={input.disabled}
        aria-label={timeLabel}
        aria-describedby={`${input.id}-label`}
        defaultValue={time}
      />
    </div>
  );
}
