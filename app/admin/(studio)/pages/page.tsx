import type { ReactNode } from 'react';
import { PagesScreen } from '@/components/page-tree/pages-screen';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../frame';
import { guardScreen } from '../guard-screen';

export default async function PagesPage(): Promise<ReactNode> {
  return <Frame>{await guardScreen(operations.listPageTrees, {}, <PagesScreen />)}</Frame>;
}
