import type { ReactNode } from 'react';
import { SiteShell } from '@/components/studio/site/site-shell';
import { Frame } from '../../frame';

export default function SiteLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <Frame isWide>
      <SiteShell>{children}</SiteShell>
    </Frame>
  );
}
