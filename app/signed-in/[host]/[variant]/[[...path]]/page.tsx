import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { encodeParams, loadSignedInPage, type SiteRouteProps } from '@/app/site/load-page';
import { siteMetadata } from '@/components/render/site-metadata';
import { SitePage } from '@/components/render/site-page';

export async function generateMetadata({ params }: SiteRouteProps): Promise<Metadata> {
  const { answer } = await loadSignedInPage(encodeParams(params));
  return siteMetadata(answer);
}

export default async function SignedInPage({ params }: SiteRouteProps): Promise<ReactNode> {
  return <SitePage loaded={await loadSignedInPage(params)} />;
}
