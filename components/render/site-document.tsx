import type { ReactNode } from 'react';
import { languageTag } from '@/lib/base/language';
import { AlertDismissal } from './alert-dismissal';
import { ClientNavigation } from './client-navigation';
import { Consent } from './consent/consent';
import { EmbedFrames } from './embed-frames';
import { attributesOf } from './html-nodes';
import { IslandLoader } from './islands/island-loader';
import { LayoutNodes } from './layout-nodes';
import { LoadedWhole } from './loaded-whole';
import type { LoadedPage } from './site-page';
import { Submenus } from './submenus';
import { Tracker } from './tracker';

export function SiteDocument({
  loaded: { answer, needsInterrupt, fetchInterface },
  children,
}: {
  loaded: LoadedPage;
  children: ReactNode;
}): ReactNode {
  if ('location' in answer) {
    return (
      <html lang="en">
        <body>{children}</body>
      </html>
    );
  }
  const { layout, locale, interfaces } = answer;
  return (
    <html {...attributesOf(layout.htmlProperties)} lang={languageTag(locale)}>
      <head>
        <Tracker tracking={answer.tracking} />
        <AlertDismissal />
        <LayoutNodes nodes={layout.head} interfaces={[]} fetchInterface={fetchInterface} />
      </head>
      <body {...attributesOf(layout.bodyProperties)}>
        <Consent />
        {/* A page that throws notFound() loses its own markup, and not-found.tsx is not told the website. */}
        {needsInterrupt && <LayoutNodes nodes={layout.body} interfaces={interfaces} fetchInterface={fetchInterface} />}
        {children}
        {layout.hasScripts ? <LoadedWhole /> : <ClientNavigation />}
        <EmbedFrames />
        <Submenus />
        <IslandLoader />
      </body>
    </html>
  );
}
