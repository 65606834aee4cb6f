import type { ReactNode } from 'react';
import { Composer } from '@/components/studio/composer/composer';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../../frame';
import { guardScreen, type IdProps } from '../../guard-screen';

export default async function Compose({ params }: IdProps): Promise<ReactNode> {
  const { id } = await params;
  return <Frame isWide>{await guardScreen(operations.getDraft, { id }, <Composer id={id} />)}</Frame>;
}
