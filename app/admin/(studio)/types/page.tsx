import type { ReactNode } from 'react';
import { TypesScreen } from '@/components/builder/type/types-screen';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../frame';
import { guardScreen } from '../guard-screen';

export default async function TypesPage(): Promise<ReactNode> {
  return <Frame>{await guardScreen(operations.listContentTypes, {}, <TypesScreen />)}</Frame>;
}
