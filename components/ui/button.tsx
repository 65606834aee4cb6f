import type { ComponentProps, ReactNode } from 'react';

export type ButtonProps = ComponentProps<'button'> & { quiet?: boolean };

export function Button({ quiet = false, ...props }: ButtonProps): ReactNode {
  const variantClass = quiet
    ? 'px-3 text-muted hover:bg-ink/5 hover:text-ink'
    : 'bg-accent px-4 text-on-accent hover:opacity-90';
  return (
    <button
      {...props}
      className={`h-10 shrink-0 cursor-pointer rounded-lg text-sm font-medium disabled:opacity-60 ${variantClass}`}
    />
  );
}
