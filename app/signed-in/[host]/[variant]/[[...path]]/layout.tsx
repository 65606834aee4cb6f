import type { ReactNode } from 'react';
import { loadSignedInPage, type SiteRouteProps } from '@/app/site/load-page';
import { Personal } from '@/components/render/personal/personal';
import { PreviewNotice } from '@/components/render/preview-notice';
import { SiteDocument } from '@/components/render/site-document';
import type { ComposedPage } from '@/lib/rendering/render';

export const dynamic = 'force-dynamic';

export default async function SignedInLayout({
  params,
  children,
}: SiteRouteProps & { children: ReactNode }): Promise<ReactNode> {
  const loaded = await loadSignedInPage(params);
  const { isSignedIn, tools, previewNotice }: Partial<ComposedPage> = 'location' in loaded.answer ? {} : loaded.answer;
  return (
    <SiteDocument loaded={loaded}>
      {previewNotice && <PreviewNotice text={previewNotice} />}
      {children}
      {isSignedIn && <Personal editingTools={tools} />}
    </SiteDocument>
  );
}
