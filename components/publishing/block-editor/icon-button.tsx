import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface Props extends ComponentProps<'button'> {
  icon: LucideIcon;
  label: string;
  /** The keys that do the same. */
  keys?: string;
}

export function IconButton({ icon: Icon, label, keys, className = '', ...button }: Props): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      title={keys ? `${label} (${keys})` : label}
      className={`studio-icon-button ${className}`}
      // The caret stays on the page.
      onMouseDown={(event) => event.preventDefault()}
      {...button}
    >
      <Icon size={17} aria-hidden />
    </button>
  );
}
