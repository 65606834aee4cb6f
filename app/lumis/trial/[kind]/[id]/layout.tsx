import type { ReactNode } from 'react';
import { SiteDocument } from '@/components/render/site-document';
import { loadTrial, type TrialProps } from './load-trial';

export const dynamic = 'force-dynamic';

export default async function TrialLayout({
  params,
  children,
}: TrialProps & { children: ReactNode }): Promise<ReactNode> {
  return <SiteDocument loaded={await loadTrial(params)}>{children}</SiteDocument>;
}
