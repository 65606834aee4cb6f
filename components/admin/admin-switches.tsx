'use client';

import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import { goToSite, setEditing, useModeKey } from '@/components/publishing/context-edit/modes';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { LANGUAGE_COOKIE, LANGUAGE_FILES, languageTag } from '@/lib/base/language';

const YEAR_SECONDS = 365 * 86_400;

/** The same three modes as on a page. */
export function ModeSwitch(): ReactNode {
  const t = useTranslate();
  useModeKey('admin', (mode) => goToSite(mode === 'edit'));
  const leave = (isEditing: boolean) => (event: MouseEvent) => {
    event.preventDefault();
    goToSite(isEditing);
  };
  const itemClass = 'rounded-md px-2.5 py-1';
  return (
    <nav
      aria-label={t('Mode')}
      title={t('F2 goes to the next mode')}
      className="flex rounded-lg border border-line p-0.5 text-sm"
    >
      <a href="/" className={`${itemClass} text-muted hover:text-ink`} onClick={leave(false)}>
        {t('Browse')}
      </a>
      <a href="/" className={`${itemClass} text-muted hover:text-ink`} onClick={leave(true)}>
        {t('Edit')}
      </a>
      <span aria-current="true" className={`${itemClass} bg-ink/10 font-medium`}>
        {t('Admin')}
      </span>
    </nav>
  );
}

/** A link to a page in the mode that shows drafts. */
export function EditingLink({ children, ...props }: ComponentProps<'a'> & { href: string }): ReactNode {
  return (
    <a {...props} href={props.href} onClick={() => setEditing(true)}>
      {children}
    </a>
  );
}

function switchLanguage(language: string): void {
  document.cookie = `${LANGUAGE_COOKIE}=${language}; Path=/; SameSite=Lax; Max-Age=${YEAR_SECONDS}`;
  location.reload();
}

export function LanguageSwitch(): ReactNode {
  const current = useLanguage();

  return (
    <p className="flex justify-center gap-4 text-sm text-muted">
      {Object.entries(LANGUAGE_FILES).map(([language, { name }]) => (
        <button
          key={language}
          type="button"
          lang={languageTag(language)}
          aria-pressed={language === current}
          className="cursor-pointer py-1 hover:text-ink aria-pressed:font-medium aria-pressed:text-ink"
          onClick={() => switchLanguage(language)}
        >
          {name}
        </button>
      ))}
    </p>
  );
}
