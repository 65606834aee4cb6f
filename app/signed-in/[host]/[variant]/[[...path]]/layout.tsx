import type { ReactNode } from 'react';
import { signedInPage, type SiteRouteProps } from '@/app/site/load-page';
import { SiteDocument } from '@/components/site/site-document';

export const dynamic = 'force-dynamic';

export default async function SignedInLayout({
  params,
  children,
}: SiteRouteProps & { children: ReactNode }): Promise<ReactNode> {
  return <SiteDocument loaded={await signedInPage(params)}>{children}</SiteDocument>;
}
