import type { ReactNode } from 'react';
import { Websites } from '@/components/studio/site/websites';
import { operations } from '@/lib/entry/portal';
import { guarded } from '../guarded';

export default function Site(): Promise<ReactNode> {
  return guarded(operations.listWebsites, {}, <Websites />);
}
