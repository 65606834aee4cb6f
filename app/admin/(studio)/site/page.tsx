import type { ReactNode } from 'react';
import { Websites } from '@/components/studio/site/websites';
import { operations } from '@/lib/entry/portal';
import { guardScreen } from '../guard-screen';

export default function Site(): Promise<ReactNode> {
  return guardScreen(operations.listWebsites, {}, <Websites />);
}
