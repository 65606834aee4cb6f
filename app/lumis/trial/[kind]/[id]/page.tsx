import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CanvasReady } from '@/components/render/canvas-ready';
import { siteMetadata } from '@/components/render/site-metadata';
import { SitePage } from '@/components/render/site-page';
import { loadTrial, type TrialProps } from './load-trial';

export async function generateMetadata({ params }: TrialProps): Promise<Metadata> {
  const { answer } = await loadTrial(params);
  return { ...siteMetadata(answer), robots: 'noindex' };
}

export default async function Trial({ params }: TrialProps): Promise<ReactNode> {
  const { kind } = await params;
  return (
    <>
      <SitePage loaded={await loadTrial(params)} />
      {kind === 'canvas' && <CanvasReady />}
    </>
  );
}
