import type { ReactNode } from 'react';
import { TRACKER_PATH } from '@/lib/base/routing';
import type { ComposedPage } from '@/lib/rendering/render';

const QUEUE = 'window.lum_track=window.lum_track||function(){(lum_track.q=lum_track.q||[]).push(arguments)}';

/** Every page has `lum_track`, so that a style can call it wherever it is shown. */
export function Tracker({ tracking }: Pick<ComposedPage, 'tracking'>): ReactNode {
  const config = tracking === 'consent' ? `;lum_track('config',{needsConsent:true})` : '';
  return (
    <>
      <script dangerouslySetInnerHTML={{ __html: QUEUE + config }} />
      {tracking && <script src={TRACKER_PATH} defer />}
    </>
  );
}
