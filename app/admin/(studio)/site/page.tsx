import type { ReactNode } from 'react';
import { Websites } from '@/components/studio/site/websites';
import { operations } from '@/lib/portal';
import { guarded } from '../guarded';

export default function Site(): Promise<ReactNode> {
  return guarded('/admin/site', operations.listWebsites, {}, <Websites />);
}
