import type { ReactNode } from 'react';

export function Message({ isError = false, children }: { isError?: boolean; children: ReactNode }): ReactNode {
  return (
    <p
      role={isError ? 'alert' : 'status'}
      className={`rounded-lg px-3 py-2 text-sm wrap-anywhere whitespace-pre-line ${isError ? 'bg-danger/10 text-danger' : 'bg-accent/10'}`}
    >
      {children}
    </p>
  );
}
