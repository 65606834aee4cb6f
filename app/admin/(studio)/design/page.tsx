import type { ReactNode } from 'react';
import { DesignList } from '@/components/studio/design/design-list';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../frame';
import { guardScreen } from '../guard-screen';

export default async function Design(): Promise<ReactNode> {
  return <Frame>{await guardScreen(operations.listDesigns, {}, <DesignList />)}</Frame>;
}
