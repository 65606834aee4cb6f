import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import { CopyButton } from '@/components/kit/copy-button';
import { isPlainClick } from '@/components/render/plain-click';

/** All is loaded, so it changes only the address. */
export function ReferenceLink({ to, ...props }: ComponentProps<'a'> & { to: Record<string, string> }): ReactNode {
  const href = `?${new URLSearchParams(to).toString()}`;
  function open(event: MouseEvent): void {
    if (!isPlainClick(event.nativeEvent)) return;
    event.preventDefault();
    if (location.search !== href) history.pushState(null, '', href);
  }
  return (
    <a {...props} href={href} onClick={open}>
      {props.children}
    </a>
  );
}

export function Method({ children: method }: { children: string }): ReactNode {
  const colours: Partial<Record<string, string>> = { GET: 'text-muted', DELETE: 'text-danger' };
  return <span className={`font-mono font-semibold ${colours[method] ?? 'text-accent'}`}>{method}</span>;
}

/** A description from the OpenAPI document, which is English and has code between backticks. */
export function Prose({ children: text }: { children: string }): ReactNode {
  const pieces = text.split('`').map((piece, index) =>
    index % 2 ? (
      <code key={index} className="text-[0.9em]">
        {piece}
      </code>
    ) : (
      piece
    ),
  );
  return <span lang="en">{pieces}</span>;
}

export function Code({ label, children: code }: { label: string; children: string }): ReactNode {
  return (
    <div className="flex items-start gap-2 rounded-lg bg-ink/5 p-1.5">
      <pre
        role="group"
        aria-label={label}
        // eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- The keyboard must be able to scroll it.
        tabIndex={0}
        className="max-h-96 w-full min-w-0 overflow-auto p-1.5 text-xs leading-5 whitespace-pre-wrap wrap-anywhere"
      >
        {code}
      </pre>
      <CopyButton key={code} text={code} />
    </div>
  );
}
