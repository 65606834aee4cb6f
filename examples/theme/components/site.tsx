import type { LayoutProps } from 'portico/react';
import type { ReactNode } from 'react';
import type { Settings } from '../settings';
import { Footer } from './footer';
import { Header } from './header';

/** What all layouts share. Portico adds the title, the language, the meta tags and the CSS. */
export function Site({ children, ...props }: LayoutProps<Settings> & { children: ReactNode }) {
  return (
    <html lang={props.locale}>
      <body className="flex min-h-dvh flex-col bg-page text-ink antialiased">
        <Header {...props} />
        {children}
        <Footer {...props} />
      </body>
    </html>
  );
}
