import type { ReactNode } from 'react';
import { Search } from '@/components/search/search';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../frame';
import { guarded } from '../guarded';

export default async function SearchPage(): Promise<ReactNode> {
  return <Frame>{await guarded(operations.listSynonymLocales, {}, <Search />)}</Frame>;
}
