import type { ReactNode } from 'react';
import { loadGuestPage, type SiteRouteProps } from '@/app/site/load-page';
import { SiteDocument } from '@/components/render/site-document';

export default async function GuestLayout({
  params,
  children,
}: SiteRouteProps & { children: ReactNode }): Promise<ReactNode> {
  return <SiteDocument loaded={await loadGuestPage(params)}>{children}</SiteDocument>;
}
