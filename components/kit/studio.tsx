'use client';

import type { ReactNode } from 'react';
import { I18nProvider } from 'react-aria-components';
import { useLanguage } from '@/components/ui/language';
import { languageTag } from '@/lib/base/language';
import { Toasts } from './toasts';

/** Around every screen of the Studio. */
export function Studio({ children }: { children: ReactNode }): ReactNode {
  return (
    <I18nProvider locale={languageTag(useLanguage())}>
      {children}
      <Toasts />
    </I18nProvider>
  );
}
