import type { ReactNode } from 'react';
import { NodeScreen } from '@/components/studio/site/node-screen';
import { operations } from '@/lib/entry/portal';
import { guardScreen, type IdProps } from '../../guard-screen';

export default async function SiteNode({ params }: IdProps): Promise<ReactNode> {
  const { id } = await params;
  return guardScreen(operations.getNode, { id }, <NodeScreen id={id} />);
}
