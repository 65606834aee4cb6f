import type { ReactNode } from 'react';
import { Search } from '@/components/search/search';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../frame';
import { guardScreen } from '../guard-screen';

export default async function SearchPage(): Promise<ReactNode> {
  return <Frame>{await guardScreen(operations.listSynonymLocales, {}, <Search />)}</Frame>;
}
