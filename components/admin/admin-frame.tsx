import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Logo } from '@/components/ui/logo';

export function AdminFrame({ signOut, children }: { signOut: () => Promise<void>; children: ReactNode }): ReactNode {
  return (
    <>
      <header className="border-b border-line bg-surface">
        <div className="mx-auto flex h-14 max-w-4xl items-center gap-3 px-5">
          <a href="/admin" className="mr-auto">
            <Logo />
          </a>
          <a href="/" className="px-1 text-sm font-medium text-muted hover:text-ink sm:px-3">
            <span className="max-sm:hidden">View the site</span>
            <span className="sm:hidden">Site</span>
          </a>
          <a href="/admin/account" className="px-1 text-sm font-medium text-muted hover:text-ink sm:px-3">
            Account
          </a>
          <form action={signOut}>
            <Button quiet>Sign out</Button>
          </form>
        </div>
      </header>
      <main className="mx-auto grid max-w-4xl grid-cols-1 gap-6 px-5 py-10">{children}</main>
    </>
  );
}
