import type { ReactNode } from 'react';
import { NodeScreen } from '@/components/studio/site/node-screen';
import { operations } from '@/lib/entry/portal';
import { guarded, type IdProps } from '../../guarded';

export default async function SiteNode({ params }: IdProps): Promise<ReactNode> {
  const { id } = await params;
  return guarded(operations.getNode, { id }, <NodeScreen id={id} />);
}
