import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { encodeParams, loadGuestPage, type SiteRouteProps } from '@/app/site/load-page';
import { siteMetadata } from '@/components/render/site-metadata';
import { SitePage } from '@/components/render/site-page';

/** No page is built ahead: each is rendered at its first visit, and cached until what it read changes. */
export function generateStaticParams(): [] {
  return [];
}

export async function generateMetadata({ params }: SiteRouteProps): Promise<Metadata> {
  const { answer } = await loadGuestPage(encodeParams(params));
  return siteMetadata(answer);
}

export default async function GuestPage({ params }: SiteRouteProps): Promise<ReactNode> {
  return <SitePage loaded={await loadGuestPage(params)} />;
}
