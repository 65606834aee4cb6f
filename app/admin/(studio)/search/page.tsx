import type { ReactNode } from 'react';
import { Search } from '@/components/studio/search/search';
import { operations } from '@/lib/portal';
import { Frame } from '../../frame';
import { guarded } from '../guarded';

export default async function SearchPage(): Promise<ReactNode> {
  return <Frame>{await guarded('/admin/search', operations.listSynonymLocales, {}, <Search />)}</Frame>;
}
