import type { ComponentProps, MouseEvent, ReactNode } from 'react';

export type ButtonProps = ComponentProps<'button'> & { quiet?: boolean };

/** Quick work may be over between the two clicks of a double click. */
export function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault();
}

export function Button({ quiet = false, ...props }: ButtonProps): ReactNode {
  const variantClass = quiet
    ? 'px-3 text-muted hover:bg-ink/5 hover:text-ink'
    : 'bg-accent px-4 text-on-accent hover:opacity-90';
  return (
    <button
      {...props}
      className={`h-10 shrink-0 cursor-pointer rounded-lg text-sm font-medium disabled:opacity-60 aria-disabled:opacity-60 ${variantClass}`}
    />
  );
}
