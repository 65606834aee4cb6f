import './admin.css';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { FocusKeeper } from '@/components/kit/focus-keeper';
import { Questions } from '@/components/kit/questions';
import { IslandLoader } from '@/components/render/islands/island-loader';
import { LanguageProvider } from '@/components/ui/language';
import { languageTag } from '@/lib/base/language';
import { adminLanguage } from '@/lib/features/sign-in/session';

export const dynamic = 'force-dynamic';

export const metadata: Metadata = {
  title: { default: 'Portico', template: '%s · Portico' },
  robots: 'noindex',
  referrer: 'same-origin',
};

export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const language = await adminLanguage();
  return (
    <html lang={languageTag(language)}>
      <body className="min-h-dvh bg-canvas text-[15px] text-ink antialiased">
        <LanguageProvider language={language}>
          {children}
          <Questions />
          <FocusKeeper />
          <IslandLoader />
        </LanguageProvider>
      </body>
    </html>
  );
}
