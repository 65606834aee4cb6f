import type { ReactNode } from 'react';
import { Logo } from '@/components/ui/logo';
import { LanguageSwitch, ModeSwitch } from './admin-switches';
import { translate } from './translate';

const LINK = 'cursor-pointer py-2 text-sm font-medium text-muted hover:text-ink';

export async function AdminFrame({
  signOut,
  children,
}: {
  signOut: () => Promise<void>;
  children: ReactNode;
}): Promise<ReactNode> {
  const t = await translate();
  return (
    <div className="flex min-h-dvh flex-col">
      <header className="border-b border-line bg-surface">
        <div className="mx-auto flex max-w-5xl flex-wrap items-center gap-x-6 px-5 py-2.5">
          <a href="/admin" className="max-sm:mr-auto">
            <Logo />
          </a>
          <nav
            aria-label={t('Admin')}
            className="flex flex-1 items-center gap-5 max-sm:order-1 max-sm:-mb-2 max-sm:basis-full"
          >
            <a href="/admin" className={LINK}>
              {t('Home')}
            </a>
            <a href="/admin/trash" className={`${LINK} mr-auto`}>
              {t('Trash')}
            </a>
            <a href="/admin/account" className={LINK}>
              {t('Account')}
            </a>
            <form action={signOut}>
              <button className={LINK}>{t('Sign out')}</button>
            </form>
          </nav>
          <ModeSwitch />
        </div>
      </header>
      <main className="mx-auto grid w-full max-w-5xl flex-1 grid-cols-1 content-start gap-6 px-5 py-8">{children}</main>
      <footer className="pb-5">
        <LanguageSwitch />
      </footer>
    </div>
  );
}
