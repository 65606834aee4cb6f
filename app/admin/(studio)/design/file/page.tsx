import type { ReactNode } from 'react';
import { DesignScreen } from '@/components/studio/design/design-editor';
import { operations } from '@/lib/entry/portal';
import { Frame } from '../../../frame';
import { parametersOf, type Query } from '../../../open-screen';
import { guardScreen } from '../../guard-screen';

export default async function DesignFile({ searchParams }: { searchParams: Query }): Promise<ReactNode> {
  const query = await parametersOf(searchParams);
  const file = { folderId: query.get('folderId') ?? '', path: query.get('path') ?? '' };
  return (
    <Frame isWide>
      {await guardScreen(operations.getDesign, file, <DesignScreen key={query.toString()} {...file} />)}
    </Frame>
  );
}
